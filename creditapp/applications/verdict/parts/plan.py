"""The bank's case beside the client's plan and a downside, and what single years assume."""

from collections.abc import Callable, Sequence
from math import ceil

from django.utils.translation import gettext as _

from analysis.lending import Appraisal
from analysis.lending.cases import ProjectedCase
from analysis.lending.projection import ProjectedYear
from analysis.text import Text
from creditapp.applications.verdict.blocks import (
    Block,
    TableBlock,
    TableColumn,
    TableRow,
    TonedText,
    numeric,
    row,
    sentences,
)
from creditapp.applications.verdict.parts.figures import UNKNOWN, share, thousands, times

MOST_YEARS_IN_A_TABLE = 7
THOUSAND_CROWNS = Text("CZK thousand", "tis. Kč")


def year_name(number: int) -> Text:
    return Text("Year\u00a0{n}", "{n}.\u00a0rok").format(n=number)


def runs_of_years(count: int) -> list[slice]:
    """As few and as even as fit a page's width."""
    width = ceil(count / ceil(count / MOST_YEARS_IN_A_TABLE))
    return [slice(start, start + width) for start in range(0, count, width)]


def plan_tables(appraisal: Appraisal) -> list[Block]:
    """None until somebody has planned or assumed something."""
    if not appraisal.cases:
        return []
    numbers = [year.number for year in appraisal.projection.years]
    runs = runs_of_years(len(numbers))
    bases = sentences(f"{case.name}: {case.basis}" for case in appraisal.cases if case.years)
    missing = [f"{case.name}: {case.basis}" for case in appraisal.cases if not case.years]
    conclusion = sentences([*missing, _("No plan improves the recommendation, which rests on proven earnings.")])
    return [
        *_assumed_by_year(appraisal),
        *(
            TableBlock(
                _("Cases compared") if run is runs[0] else "",
                [TableColumn(str(THOUSAND_CROWNS), share=1), *numeric(*map(year_name, numbers[run]))],
                [each for case in appraisal.cases if case.years for each in _rows(case, case.years[run])],
                bases if run is runs[-1] else "",
                conclusion if run is runs[0] else "",
            )
            for run in runs
        ),
    ]


def _rows(case: ProjectedCase, years: Sequence[ProjectedYear]) -> list[TableRow]:
    def line(label: str, cell: Callable[[ProjectedYear], object], *, strong: bool = False) -> TableRow:
        return row(label, *map(cell, years), strong=strong)

    return [
        line(f"{case.name}: EBITDA", lambda year: thousands(year.ebitda), strong=True),
        line(_("Sales"), lambda year: thousands(year.sales)),
        line(_("Debt service cover"), lambda year: _cover(year.cover)),
        line(_("Cash at the end"), lambda year: TonedText(thousands(year.cash), "bad" if year.cash < 0 else "")),
    ]


def _cover(cover: float | None) -> TonedText:
    """Of two negative covers, the one nearer zero is no better."""
    if cover is None:
        return TonedText(UNKNOWN)
    return TonedText(UNKNOWN if cover < 0 else times(cover), "bad" if cover < 1 else "")


def _assumed_by_year(appraisal: Appraisal) -> list[Block]:
    stated = sorted(appraisal.projection.assumptions.by_year, key=lambda year: year.number)
    rows = [
        row(
            year_name(one.number),
            share(one.sales_growth),
            share(one.margin_change),
            thousands(one.added_ebitda),
            thousands(one.investment),
            share(one.payout_share),
        )
        for one in stated
        if one.number <= len(appraisal.projection.years)
    ]
    headings = (_("Growth of sales"), _("Change of margin"), _("Further EBITDA"), _("Investment"), _("Profit paid out"))
    columns = [TableColumn(str(THOUSAND_CROWNS), share=1), *numeric(*headings)]
    return (
        [TableBlock(_("Assumed for single years"), columns, rows, _("A dash is as in all other years."))]
        if rows
        else []
    )
