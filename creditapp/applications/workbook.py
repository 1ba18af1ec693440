"""The company's workbook with the request: its facilities, cover and schedules."""

from dataclasses import replace
from decimal import Decimal
from functools import partial

from django.http import FileResponse
from django.utils import timezone
from django.utils.translation import gettext as _

from analysis.indicators import Unit
from analysis.lending import Appraisal, Loan
from analysis.lending.schedules import Schedule
from analysis.text import day
from creditapp.accounts.models import User
from creditapp.applications.dossier import require_dossier
from creditapp.applications.models import Application
from creditapp.company_pages.workbook.sheet import Book, NumberCell, Sheet, plain
from creditapp.company_pages.workbook.views import workbook_download


def download_workbook(by: User, application: Application) -> FileResponse:
    dossier, decision = require_dossier(application), application.decision_made
    appraisal = decision.appraisal if decision else dossier.appraisal
    sheets = partial(_sheets, application, appraisal, None if decision else dossier.row)
    return workbook_download(by, application.company, dossier.analysis, sheets)


def _sheets(application: Application, appraisal: Appraisal, period: int | None, book: Book) -> None:
    sheet = Sheet(book, _("Request"), [62, 18, 18, 14, 14, 28], is_first=True, has_formulas=True)
    sheet.title(_("Application %(reference)s") % {"reference": application.reference})
    if decision := application.decision_made:
        frozen = _("The request is as it was decided on %(day)s. The company's sheets are today's.")
        sheet.paragraph(frozen % {"day": day(timezone.localdate(decision.decided_at))})
    sheet.paragraph(application.purpose)
    sheet.row([_("The policy recommends"), appraisal.recommendation.label])
    _facilities(sheet, appraisal)
    _cover(sheet, appraisal, _earnings(book, appraisal, period))
    loans = appraisal.request.facilities
    for number, (loan, schedule) in enumerate(zip(loans, appraisal.schedules, strict=True), 1):
        name = _("Schedule") + (f" {number}" if len(loans) > 1 else "")
        _schedule(Sheet(book, name, [8, 16, *[18] * 5], has_formulas=True), loan, schedule)


def _crowns(value: Decimal | None, formula: str | None = None, decimals: int = 0) -> NumberCell:
    return replace(plain(value, Unit.AMOUNT, decimals), formula=formula)


def _cover_cell(value: float | None, formula: str) -> NumberCell:
    return replace(plain(value, Unit.RATIO, 2), formula=formula)


def _facilities(sheet: Sheet, appraisal: Appraisal) -> None:
    sheet.title(_("Request"))
    headers = [_("Product"), _("Amount or limit (CZK)"), _("Interest rate"), _("Months"), _("Drawdown"), _("Repayment")]
    sheet.headers(headers, range(1, 4))
    first = sheet.next_row
    for loan in appraisal.request.facilities:
        figures = [_crowns(loan.amount), plain(loan.rate, Unit.PERCENT, 2), plain(loan.months, Unit.AMOUNT)]
        sheet.row([loan.product.label, *figures, day(loan.start), loan.method.label])
    sheet.row([_("Total"), _crowns(appraisal.request.total, f"SUM(B{first}:B{sheet.next_row - 1})")], bold=True)


def _earnings(book: Book, appraisal: Appraisal, period: int | None) -> NumberCell:
    """Tied to the sheet of ratios where that holds the same figure, in thousands."""
    ebitda = appraisal.cover.ebitda
    cell = None if period is None else book.cells.get(("sustainable_ebitda", period))
    if cell and ebitda is not None and abs(cell.value * 1000 - float(ebitda)) < 0.01:
        return _crowns(ebitda, f"{cell.text}*1000")
    return _crowns(ebitda)


def _cover(sheet: Sheet, appraisal: Appraisal, earnings: NumberCell) -> None:
    cover = appraisal.cover
    sheet.title(_("Debt service cover"))
    at = sheet.next_row
    sheet.row([_("EBITDA that the cover rests on"), earnings])
    existing = _("Service of existing debt, estimated") if cover.estimated else _("Service of existing debt")
    sheet.row([existing, _crowns(cover.existing_service)])
    sheet.row([_("Service of the new loan"), _crowns(cover.new_service)])
    sheet.row([_("Debt service in all"), _crowns(cover.total_service, f"B{at + 1}+B{at + 2}")])
    sheet.row([_("Debt service cover"), _cover_cell(cover.value, f"B{at}/B{at + 3}")], bold=True)
    if cover.reason:
        sheet.paragraph(cover.reason)
    sheet.title(_("Stresses"))
    sheet.headers([_("Scenario"), "EBITDA", _("Debt service"), _("Cover")], range(1, 4))
    for stress in appraisal.stresses:
        stressed = _cover_cell(stress.cover, f"B{sheet.next_row}/C{sheet.next_row}")
        sheet.row([stress.name, _crowns(stress.ebitda), _crowns(stress.service), stressed])
    sheet.title(_("Marks"))
    sheet.paragraph(
        _(
            "In CZK. Blue figures are values and black ones formulas. Debt service, stresses and the recommendation "
            "do not follow a change of the terms or statements; use What if for that."
        )
    )


def _schedule(sheet: Sheet, loan: Loan, schedule: Schedule) -> None:
    money = partial(_crowns, decimals=2)
    headers = [_("No."), _("Due on"), _("Principal"), _("Interest"), _("Fee"), _("Payment"), _("Still owed")]
    sheet.headers(headers, range(2, 7), freeze=True)
    first = sheet.next_row
    if loan.upfront_fee:
        sheet.row([None, day(loan.start), None, None, money(loan.upfront_fee), money(loan.upfront_fee, f"E{first}")])
    for one in schedule.instalments:
        payment = money(one.payment, f"SUM(C{sheet.next_row}:E{sheet.next_row})")
        parts = map(money, (one.principal, one.interest, one.fee))
        sheet.row([plain(one.number, Unit.AMOUNT), day(one.due), *parts, payment, money(one.balance)])
    last = sheet.next_row - 1
    totals = (loan.amount, schedule.total_interest, schedule.total_fees, schedule.total_paid)
    sums = (money(total, f"SUM({column}{first}:{column}{last})") for column, total in zip("CDEF", totals, strict=True))
    sheet.row([_("Total"), None, *sums], bold=True)
