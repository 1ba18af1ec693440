"""The ability to repay: cover, stresses and the projection."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from decimal import ROUND_HALF_UP, Decimal

from django.utils.translation import gettext as _

from analysis.lending import Appraisal, Assumptions
from analysis.lending.capacity import SizeLimit
from analysis.lending.cover import Cover
from analysis.lending.projection import ProjectedYear
from analysis.text import Text, day
from creditapp.applications.verdict.blocks import (
    Block,
    ProseBlock,
    TableBlock,
    TableColumn,
    TableRow,
    TonedText,
    numeric,
    row,
    sentences,
)
from creditapp.applications.verdict.parts.figures import UNKNOWN, amount, money, share, thousands, times
from creditapp.applications.verdict.parts.plan import THOUSAND_CROWNS, plan_tables, runs_of_years, year_name
from creditapp.ui.charts import Chart, Series


def judged_cover(appraisal: Appraisal) -> TonedText:
    value, policy = appraisal.cover.value, appraisal.policy
    minimum, target = policy.limit("cover_minimum") or Decimal(1), policy.required_cover
    if value is None:
        return TonedText(UNKNOWN)
    if value < 0 and _is_on_lenders_figures(appraisal):
        return TonedText(_("No earnings"), "bad")
    tone = (
        "bad" if value < float(minimum) else "good" if value >= float(target) and appraisal.cover_is_sure else "watch"
    )
    return TonedText(times(value, minimum, target), tone)


def _cover(appraisal: Appraisal, cover: float | None, *limits: Decimal) -> str:
    """Of two negative covers, the one nearer zero is no better."""
    is_loss = cover is not None and cover < 0 and _is_on_lenders_figures(appraisal)
    return _("No earnings") if is_loss else times(cover, *limits)


def _ebitda(appraisal: Appraisal) -> str:
    return _("Sustainable EBITDA") if _is_on_lenders_figures(appraisal) else "EBITDA"


def _is_on_lenders_figures(appraisal: Appraisal) -> bool:
    """A decision may have frozen an appraisal of the filed EBITDA, which knew neither of these."""
    return appraisal.net_debt is not None or appraisal.capacity.binding is not None


def how_estimated(cover: Cover) -> str:
    return str(cover.estimated_part.label) if cover.estimated_part else _("estimate") if cover.estimated else ""


def existing_service_name(cover: Cover) -> str:
    return ", ".join(filter(None, [_("Service of existing debt"), how_estimated(cover)]))


def cover_table(appraisal: Appraisal) -> TableBlock:
    cover = appraisal.cover
    new, without = _("Service of the new loan"), _("Cover without the new loan")
    if appraisal.request.further_facilities:
        new, without = _("Service of all the new facilities"), _("Cover without the new facilities")
    rows = [
        row(_ebitda(appraisal), money(_whole(cover.ebitda))),
        row(existing_service_name(cover), money(_whole(cover.existing_service))),
        row(new, money(_whole(cover.new_service))),
        row(_("Debt service in all"), money(_whole(cover.total_service))),
        row(_("Debt service cover"), judged_cover(appraisal), strong=True),
        row(without, _cover(appraisal, cover.before)),
    ]
    best = None
    if _is_on_lenders_figures(appraisal):
        if cover.at_most is not None and _cover(appraisal, cover.at_most) != _cover(appraisal, cover.value):
            rows.append(row(_("Cover at best"), times(cover.at_most, appraisal.policy.limit("cover_minimum"))))
            best = _(
                "Cover at best takes the better of last and mean EBITDA, and the lightest instalments that are likely."
            )
        rows.append(row(_("Net total debt with the request"), money(_whole(appraisal.net_debt))))
        rows.append(row(_("Net total debt / sustainable EBITDA"), amount(appraisal.leverage, 2)))
    basis = _("The latest statements used are those at %(day)s.")
    window = _("Debt service is principal and interest in the heaviest twelve months, the first ending on %(day)s.")
    peak = _("The new debt's own service peaks in other months, at %(amount)s a year.")
    is_off_peak = cover.first_month and appraisal.own_peak_service > cover.new_service * Decimal("1.01")
    note = [
        cover.ebitda is not None and appraisal.period_end and basis % {"day": day(appraisal.period_end)},
        cover.first_month and window % {"day": day(cover.first_month)},
        is_off_peak and peak % {"amount": money(_whole(appraisal.own_peak_service))},
        *cover.estimates,
        best,
    ]
    remarks = dict.fromkeys([cover.reason, appraisal.maturity and appraisal.maturity.message])
    columns = [TableColumn(_("Item"), share=1), *numeric(_("Figure"))]
    return TableBlock(_("Debt service cover"), columns, rows, sentences(note), sentences(remarks))


def size_table(appraisal: Appraisal) -> list[Block]:
    heading, message = _("Largest loan"), str(appraisal.capacity.message)
    tables: list[Block] = [replace(table, heading=heading, conclusion=message) for table in limits_on_size(appraisal)]
    return [*(tables or [ProseBlock(heading, [message])]), *need_for_line(appraisal)]


def need_for_line(appraisal: Appraisal) -> list[Block]:
    return [ProseBlock(_("Need for the line"), [str(appraisal.line.message)])] if appraisal.line else []


def limits_on_size(appraisal: Appraisal) -> list[TableBlock]:
    capacity = appraisal.capacity
    asked = appraisal.request.total

    def allowed(limit: SizeLimit) -> TonedText:
        is_exceeded = limit.amount is not None and limit.amount < asked
        return TonedText(amount(limit.amount), "" if not is_exceeded else "bad" if limit.firm else "watch")

    rows = [
        row(
            one.name,
            allowed(one),
            _("binding") if one.key == capacity.binding else "" if one.firm else _("conditions only"),
            strong=one.key == capacity.binding,
        )
        for one in sorted(capacity.limits, key=lambda limit: (not limit.firm, limit.amount or 0))
    ]
    columns = [TableColumn(_("Rule"), share=1), *numeric(_("Allows at most")), TableColumn(_("Effect"))]
    return [TableBlock(_("Limits on the size of the loan"), columns, rows, _("In CZK."))] if rows else []


def stress_table(appraisal: Appraisal) -> Block:
    floor = appraisal.policy.limit("stressed_cover") or Decimal(1)

    def judged(cover: float | None) -> TonedText:
        return TonedText(
            _cover(appraisal, cover, floor), "" if cover is None else "bad" if cover < float(floor) else "good"
        )

    rows = [row(one.name, amount(one.ebitda), amount(one.service), judged(one.cover)) for one in appraisal.stresses]
    remarks = [*(one.reason for one in appraisal.stresses), appraisal.break_even.message]
    # The table of limits gives it, where there is one.
    stressed = None if appraisal.capacity.limits else appraisal.capacity.stressed_amount
    largest = _("The largest loan that also passes every stress is %(amount)s.") % {"amount": money(stressed)}
    conclusion = sentences([*dict.fromkeys(remarks), stressed and largest])
    if all(one.ebitda is None for one in appraisal.stresses):
        return ProseBlock(_("Stresses"), [conclusion])
    columns = [TableColumn(_("Scenario"), share=1), *numeric("EBITDA", _("Debt service"), _("Cover"))]
    return TableBlock(_("Stresses"), columns, rows, _("In CZK."), conclusion)


def projection_tables(appraisal: Appraisal) -> list[Block]:
    projection, heading = appraisal.projection, _("Projection over the life of the loan")
    if not projection.years:
        return [ProseBlock(heading, [str(projection.reason)])]
    runs = runs_of_years(len(projection.years))
    differ = projection.assumptions.by_year and _("Single years differ, as shown below.")
    tables = [
        _projection_table(
            appraisal,
            projection.years[run],
            heading if run is runs[0] else "",
            sentences([assumed(projection.assumptions), differ]) if run is runs[-1] else "",
        )
        for run in runs
    ]
    return [*tables, *plan_tables(appraisal)]


def _projection_table(appraisal: Appraisal, years: Sequence[ProjectedYear], heading: str, note: str) -> TableBlock:
    def flagged(cover: float | None, tone: str = "bad") -> TonedText:
        is_loss = cover is not None and cover < 0 and _is_on_lenders_figures(appraisal)
        return TonedText(UNKNOWN if is_loss else times(cover), tone if cover is not None and cover < 1 else "")

    def line(label: str, name: str, sign: int = 1, *, strong: bool = False) -> TableRow:
        return row(label, *(thousands(sign * getattr(year, name)) for year in years), strong=strong)

    rows = [
        line(_("Sales"), "sales"),
        line("EBITDA", "ebitda"),
        line(_("Income tax"), "tax", -1),
        line(_("Change in working capital"), "working_capital_change", -1),
        line(_("Investment"), "investment", -1),
        line(_("Profit paid out"), "dividends", -1),
        line(_("Cash flow for debt service"), "cash_flow", strong=True),
        line(_("Interest and fees"), "interest", -1),
        line(_("Principal"), "principal", -1),
        row(_("Cash at the end"), *(TonedText(thousands(one.cash), "bad" if one.cash < 0 else "") for one in years)),
        line(_("Debt at the end"), "debt"),
        row(_("Debt service cover"), *(flagged(year.cover) for year in years), strong=True),
        row(_("Cover after tax and investment"), *(flagged(year.cash_cover, "watch") for year in years)),
    ]
    columns = [TableColumn(str(THOUSAND_CROWNS), share=1), *numeric(*(year_name(year.number) for year in years))]
    return TableBlock(heading, columns, rows, note)


def assumed(assumptions: Assumptions) -> str:
    return _(
        "Years run from the drawdown. Assumed: sales growth %(growth)s a year, change of margin %(margin)s of sales, "
        "working capital %(capital)s of sales, investment %(investment)s a year, income tax %(tax)s, "
        "profit paid out %(payout)s."
    ) % {
        "growth": share(assumptions.sales_growth),
        "margin": share(assumptions.margin_change),
        "capital": share(assumptions.working_capital_share),
        "investment": money(assumptions.yearly_investment),
        "tax": share(assumptions.tax_rate),
        "payout": share(assumptions.payout_share),
    }


def projection_charts(appraisal: Appraisal) -> list[Chart]:
    years = appraisal.projection.years
    if len(years) < 2:
        return []

    def bars(name: Text, crowns: Iterable[Decimal]) -> Series:
        return Series(name, [round(value / 1000) for value in crowns], "bar")

    names = [year_name(year.number) for year in years]
    service = [
        bars(Text.same("EBITDA"), (year.ebitda for year in years)),
        bars(Text("Debt service", "Dluhová služba"), (year.interest + year.principal for year in years)),
    ]
    balances = [
        bars(Text("Cash", "Peněžní prostředky"), (year.cash for year in years)),
        bars(Text("Debt", "Dluh"), (year.debt for year in years)),
    ]
    return [
        Chart(Text("EBITDA against debt service", "EBITDA a dluhová služba"), THOUSAND_CROWNS, names, service),
        Chart(Text("Cash and debt at year end", "Peníze a dluh na konci roku"), THOUSAND_CROWNS, names, balances),
    ]


def _whole(crowns: Decimal | None) -> Decimal | None:
    return None if crowns is None else crowns.quantize(Decimal(1), ROUND_HALF_UP)
