"""The bridges from the filed figures to the lender's."""

from collections.abc import Collection, Iterator

from django.utils.translation import gettext as _

from analysis.indicators import Bridge, BridgeStep
from analysis.summary import CompanyAnalysis
from analysis.text import day
from creditapp.applications.verdict.blocks import Block, TableBlock, TableColumn, TableRow, numeric, row
from creditapp.applications.verdict.parts.figures import amount
from creditapp.ui.figures import amount_unit, figure_text


def bridges(analysis: CompanyAnalysis, at: int | None) -> list[Block]:
    """Of the period in row `at`, without the steps that change nothing."""
    if at is None:
        return []
    period, shown = analysis.statements.periods[at], analysis.bridges(at)
    figures = {bridge.figure.key for bridge in shown}
    rows = [line for bridge in shown if _says_something(bridge) for line in _rows(bridge, figures)]
    columns = [TableColumn(str(amount_unit(period.currency)), share=1), *numeric(day(period.end))]
    tables: list[Block] = [TableBlock(_("From the statements to the lender's figures"), columns, rows)] if rows else []
    return tables + _overrules(analysis)


def _says_something(bridge: Bridge) -> bool:
    """No cash is in excess in most tills."""
    is_nil = bridge.figure.key == "excess_till_cash" and not bridge.result.value
    return bridge.result.value is not None and (not is_nil or any(step.overrule for step in bridge.steps))


def _rows(bridge: Bridge, figures: Collection[str]) -> Iterator[TableRow]:
    """A bridge that starts from another's figure goes on from that row."""
    first, *others = bridge.steps
    if first.quantity.key not in figures:
        yield _step(first, "")
    yield from (_step(step, "− " if step.sign < 0 else "+ ") for step in others if step.result.value or step.overrule)
    yield row(f"= {bridge.figure.name}", figure_text(bridge.figure, bridge.result), strong=True)


def _step(step: BridgeStep, sign: str) -> TableRow:
    mark = f" ({_('overruled')})" if step.overrule else ""
    return row(f"{sign}{step.quantity.name}{mark}", figure_text(step.quantity, step.result))


def _overrules(analysis: CompanyAnalysis) -> list[Block]:
    """Of all periods, since earlier ones enter the mean."""
    ends = {overrule.end for overrule in analysis.basis.overrules}
    steps = {
        (period.end, step.quantity.key): (step, step.overrule)
        for at, period in enumerate(analysis.statements.periods)
        if period.end in ends
        for bridge in analysis.bridges(at)
        for step in bridge.steps
        if step.overrule
    }
    rows = [
        row(step.quantity.name, day(one.end), amount(step.computed.value), amount(one.amount), one.reason)
        for step, one in steps.values()
    ]
    headings = numeric(_("Period"), _("Computed"), _("Entered"))
    columns = [TableColumn(_("Step"), share=2), *headings, TableColumn(_("Reason"), share=3)]
    return [TableBlock(_("Steps that an analyst has overruled"), columns, rows, _("In thousands."))] if rows else []
