"""The statements line by line, in today's layout."""

from django.utils.translation import gettext as _

from analysis.statements import CATALOGUE, PeriodFigures, Statement
from analysis.summary import CompanyAnalysis
from analysis.text import NO_BREAK_SPACE
from creditapp.applications.verdict.blocks import Block, TableBlock, TableColumn, row, sentences
from creditapp.applications.verdict.parts.borrower import MOST_PERIODS, amounts_in, period_columns
from creditapp.applications.verdict.parts.figures import amount

INDENT = NO_BREAK_SPACE * 3


def statements(analysis: CompanyAnalysis) -> list[Block]:
    """Without the lines that are empty in every period."""
    periods = analysis.statements.periods[-MOST_PERIODS:]
    columns = [TableColumn(amounts_in(analysis), share=12), *period_columns(analysis)]
    tables: list[Block] = []
    for statement in Statement:
        lines = [
            line
            for key, line in CATALOGUE.items()
            if line.statement is statement and any(period.figures[key] for period in periods)
        ]
        rows = [
            row(
                f"{INDENT * line.indent}{line.label}",
                *(_cell(one, line.key) for one in periods),
                strong=line.is_heading,
            )
            for line in lines
        ]
        is_marked = any(line.key in period.unverified for line in lines for period in periods)
        note = [
            is_marked and _("? marks a figure that is not confirmed."),
            analysis.basis.adjustments and _("Without the analyst's adjustments."),
        ]
        tables += [TableBlock(str(statement.label), columns, rows, sentences(note))] if rows else []
    return tables


def _cell(period: PeriodFigures, key: str) -> str:
    return f"{'? ' * (key in period.unverified)}{amount(period.figures[key])}"
