"""The sheet of the request: its facilities, the cover, leverage and the stresses."""

from collections.abc import Callable, Sequence
from decimal import Decimal
from math import isclose

from django.utils.translation import gettext as _

from analysis.indicators import Unit
from analysis.lending import Appraisal, LendingUnit
from analysis.lending.payment_dates import calendar_months
from analysis.lending.service import span_of
from creditapp.applications.verdict.parts.repayment import existing_service_name
from creditapp.applications.workbook.cells import crowns_cell, ratio_cell
from creditapp.applications.workbook.schedules import ScheduleSheet, TermCells
from creditapp.company_pages.workbook.sheet import Book, NumberCell, Sheet, plain


def write_facilities(sheet: Sheet, appraisal: Appraisal) -> tuple[list[TermCells], str]:
    """Where each one's terms are, and their total."""
    sheet.title(_("Request"))
    headers = [_("Product"), _("Amount or limit (CZK)"), _("Interest rate"), _("Drawdown"), f"  {_('Repayment')}"]
    sheet.headers(headers, range(1, 4))
    first, terms = sheet.next_row, []
    for loan in appraisal.request.facilities:
        terms.append(TermCells(loan, sheet.address(1), sheet.address(2)))
        figures = [crowns_cell(loan.amount), plain(loan.rate, Unit.PERCENT, 2)]
        sheet.row(
            [
                loan.product.label,
                *figures,
                loan.start,
                f"  {LendingUnit.MONTHS.show(loan.months)}; {str(loan.method.label).lower()}",
            ]
        )
    total = crowns_cell(appraisal.request.total, f"SUM(B{first}:B{sheet.next_row - 1})")
    return terms, _line(sheet, _("Total"), total, bold=True)


def in_statements(book: Book, period: int | None, key: str, amount: Decimal | None) -> NumberCell:
    """Tied to the company's sheets where they hold the same figure, in thousands."""
    cell = None if period is None else book.cells.get((key, period))
    if cell and amount is not None and abs(cell.value * 1000 - float(amount)) < 0.01:
        return crowns_cell(amount, f"{cell.text}*1000")
    return crowns_cell(amount)


def write_cover(
    sheet: Sheet,
    appraisal: Appraisal,
    schedules: Sequence[ScheduleSheet],
    tied: Callable[[str, Decimal | None], NumberCell],
) -> tuple[str, str]:
    """The addresses of EBITDA and of the whole debt service."""
    cover = appraisal.cover
    sheet.title(_("Debt service cover"))
    earned = _line(sheet, _("EBITDA that the cover rests on"), tied("sustainable_ebitda", cover.ebitda))
    parts = {}
    if cover.existing_service is not None and cover.existing_interest is not None:
        parts[_("Interest")] = tied("interest_expense", cover.existing_interest)
        parts[_("Principal")] = crowns_cell(cover.existing_service - cover.existing_interest)
    existing = _sum(sheet, existing_service_name(cover), cover.existing_service, list(parts.items()))
    new = _sum(sheet, _("Service of the new loan"), cover.new_service, _of_facilities(appraisal, schedules))
    service = _line(sheet, _("Debt service in all"), crowns_cell(cover.total_service, f"{existing}+{new}"))
    _line(sheet, _("Debt service cover"), ratio_cell(cover.value, f"{earned}/{service}"), bold=True)
    for words in filter(None, (cover.reason, *cover.estimates)):
        sheet.paragraph(words)
    return earned, service


def _of_facilities(appraisal: Appraisal, schedules: Sequence[ScheduleSheet]) -> list[tuple[str, NumberCell]]:
    """In the heaviest twelve months, where those are known."""
    if appraisal.cover.first_month is None:
        return []
    span = span_of(appraisal.request.facilities)
    first = calendar_months(span.start, appraisal.cover.first_month) - 1
    return [(str(one.terms.loan.product.label), one.service(span, range(first, first + 12))) for one in schedules]


def write_leverage(sheet: Sheet, appraisal: Appraisal, requested: str, earned: str) -> None:
    owed, ebitda = appraisal.net_debt, appraisal.cover.ebitda
    if owed is None:
        return
    sheet.title(_("Leverage"))
    before = _line(
        sheet, _("Net total debt before the request, less refinancing"), crowns_cell(owed - appraisal.request.total)
    )
    after = _line(sheet, _("Net total debt with the request"), crowns_cell(owed, f"{before}+{requested}"))
    if appraisal.leverage:
        # Lease payments are added back to EBITDA for the cover alone.
        own = float(owed) / appraisal.leverage
        divisor = earned if ebitda and isclose(own, ebitda) else f"{own:.15G}"
        _line(sheet, _("Net total debt / sustainable EBITDA"), ratio_cell(appraisal.leverage, f"{after}/{divisor}"))


def write_stresses(sheet: Sheet, appraisal: Appraisal, earned: str, service: str) -> None:
    cover = appraisal.cover
    sheet.title(_("Stresses"))
    sheet.headers([_("Scenario"), _("Fall in EBITDA"), _("Further interest"), _("Cover")], range(1, 4))
    for stress in appraisal.stresses:
        if cover.ebitda is None or cover.total_service is None or stress.ebitda is None or stress.service is None:
            sheet.row([stress.name, stress.reason])
            continue
        changes = (crowns_cell(cover.ebitda - stress.ebitda), crowns_cell(stress.service - cover.total_service))
        formula = f"({earned}-B{sheet.next_row})/({service}+C{sheet.next_row})"
        sheet.row([stress.name, *changes, ratio_cell(stress.cover, formula)])


def _line(sheet: Sheet, name: str, cell: NumberCell, *, bold: bool = False) -> str:
    """Its address."""
    sheet.row([name, cell], bold=bold)
    return f"B{sheet.next_row - 1}"


def _sum(sheet: Sheet, name: str, amount: Decimal | None, parts: Sequence[tuple[str, NumberCell]]) -> str:
    """With its parts below it, if they come to it."""
    if not parts or abs(sum(cell.result.value or 0 for _name, cell in parts) - float(amount or 0)) > 0.01:
        return _line(sheet, name, crowns_cell(amount))
    address = _line(sheet, name, crowns_cell(amount, f"SUM(B{sheet.next_row + 1}:B{sheet.next_row + len(parts)})"))
    for part in parts:
        sheet.row(part, indent=1)
    return address
