"""The sheet of the plan: the client's as it was entered, and each projected case."""

from collections.abc import Sequence

from django.utils.translation import gettext as _
from xlsxwriter.utility import xl_col_to_name

from analysis.lending import Appraisal
from analysis.lending.cover import times_covered
from analysis.lending.plans import ClientPlan
from analysis.lending.projection import ProjectedYear
from creditapp.applications.verdict.parts.plan import year_name
from creditapp.applications.verdict.parts.repayment import assumed
from creditapp.applications.workbook.cells import crowns_cell, ratio_cell
from creditapp.company_pages.workbook.sheet import Book, NumberCell, Sheet


def write_projection(book: Book, appraisal: Appraisal) -> None:
    projection, plan = appraisal.projection, appraisal.request.plan
    widths = [62, *[15] * max(len(projection.years), len(plan.years) if plan else 0)]
    sheet = Sheet(book, _("Plan"), widths, has_formulas=True)
    if not appraisal.cases:
        sheet.title(_("Projection over the life of the loan"))
        _write_years(sheet, projection.years)
    for case in appraisal.cases:
        sheet.title(case.name)
        sheet.paragraph(case.basis)
        _write_years(sheet, case.years)
    if plan:
        _write_plan(sheet, plan)
    sheet.title(_("Assumptions"))
    sheet.paragraph(projection.reason or assumed(projection.assumptions))
    if projection.assumptions.by_year:
        sheet.paragraph(_("The bank's case assumes otherwise for single years."))


def _write_plan(sheet: Sheet, plan: ClientPlan) -> None:
    sheet.title(_("The client's plan, as entered"))
    sheet.headers([_("CZK"), *(str(one.year) for one in plan.years)], range(1, 1 + len(plan.years)))
    for name, key in ((_("Sales"), "sales"), ("EBITDA", "ebitda"), (_("Investment"), "investment")):
        sheet.row([name, *(crowns_cell(getattr(one, key)) for one in plan.years)])


def _write_years(sheet: Sheet, years: Sequence[ProjectedYear]) -> None:
    if not years:
        return
    sheet.headers([_("CZK"), *(year_name(year.number) for year in years)], range(1, 1 + len(years)))
    columns = [_column(year, sheet.next_row) for year in years]
    for name in columns[0]:
        is_result = name in (_("Cash flow for debt service"), _("Debt service cover"))
        sheet.row([name, *(column[name] for column in columns)], bold=is_result)


def _column(year: ProjectedYear, top: int) -> dict[str, NumberCell]:
    """Outflows are negative. Each address counts rows from the sales, which are in row `top`."""

    def at(offset: int, years_back: int = 0) -> str:
        return f"{xl_col_to_name(year.number - years_back)}{top + offset}"

    service = year.interest - year.fees + year.principal
    opening = year.cash - year.cash_flow + year.interest + year.principal
    return {
        _("Sales"): crowns_cell(year.sales),
        "EBITDA": crowns_cell(year.ebitda),
        _("Income tax"): crowns_cell(-year.tax),
        _("Change in working capital"): crowns_cell(-year.working_capital_change),
        _("Investment"): crowns_cell(-year.investment),
        _("Profit paid out"): crowns_cell(-year.dividends),
        _("Cash flow for debt service"): crowns_cell(year.cash_flow, f"SUM({at(1)}:{at(5)})"),
        _("Interest"): crowns_cell(year.fees - year.interest),
        _("Principal"): crowns_cell(-year.principal),
        _("Fee"): crowns_cell(-year.fees),
        _("Cash at the start"): crowns_cell(opening, at(11, years_back=1) if year.number > 1 else None),
        _("Cash at the end"): crowns_cell(year.cash, f"SUM({at(6)}:{at(10)})"),
        _("Debt at the end"): crowns_cell(year.debt),
        _("Debt service cover"): ratio_cell(times_covered(year.ebitda, service), f"-{at(1)}/({at(7)}+{at(8)})"),
        _("Cover after tax and investment"): ratio_cell(year.cash_cover, f"-{at(6)}/SUM({at(7)}:{at(9)})"),
    }
