"""The latest interim and the group, in a short table each."""

from django.utils.translation import gettext as _

from analysis.summary import CompanyAnalysis
from creditapp.applications.verdict.blocks import Block, TableBlock, TableColumn, row, sentences
from creditapp.assessments.other_periods import PeriodTable, group_beside_company, interim_beside_last_year


def interim_and_group(analysis: CompanyAnalysis) -> list[Block]:
    tables = (interim_beside_last_year(analysis.statements), group_beside_company(analysis.statements))
    return [_block(table) for table in tables if table and table.rows]


def _block(table: PeriodTable) -> TableBlock:
    columns = [TableColumn(str(table.unit), share=6), *(TableColumn(c, numeric=True, share=4) for c in table.columns)]
    rows = [
        row(name, *(f"{'? ' * figure.is_unverified}{figure.text}" for figure in figures))
        for name, figures in table.rows
    ]
    is_marked = any(figure.is_unverified for _name, figures in table.rows for figure in figures)
    note = sentences([table.note, is_marked and _("? marks a figure that is not confirmed.")])
    return TableBlock(table.heading, columns, rows, note)
