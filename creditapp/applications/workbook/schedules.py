"""A facility's schedule, as formulas on the amount and rate in the request."""

from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal

from django.utils.translation import gettext as _

from analysis.indicators import Unit
from analysis.lending import DayCount, Loan, Repayment, Schedule
from analysis.lending.schedules import Instalment
from analysis.lending.service import ServiceSpan, months_of_instalments, months_of_loan, total
from analysis.lending.units import ZERO
from analysis.stored import amended
from creditapp.applications.workbook.cells import crowns_cell, ratio_cell
from creditapp.company_pages.workbook.sheet import Book, NumberCell, Sheet, plain

# The rows of the headers and of the drawdown come before the first instalment's.
ROWS_ABOVE = 2


@dataclass(frozen=True)
class TermCells:
    """The addresses of a facility's amount and rate."""

    loan: Loan
    amount: str
    rate: str


@dataclass
class ScheduleSheet:
    """Its columns: A number, B date, C days, D drawn, E principal, F interest, G fee, H payment, I owed, J factor."""

    terms: TermCells
    schedule: Schedule
    _prefix: str = field(default="", init=False)

    def write(self, book: Book, name: str) -> None:
        loan, instalments = self.terms.loan, self.schedule.instalments
        sheet, factors = Sheet(book, name, [8, 14, 9, *[17] * 7], has_formulas=True), self._discount_factors()
        self._prefix = sheet.prefix
        headers = [_("No."), _("Due on"), _("Days"), _("Drawn"), _("Principal"), _("Interest"), _("Fee"), _("Payment")]
        sheet.headers([*headers, _("Still owed"), *([_("Discount factor")] if factors else [])], range(10), freeze=True)
        at_once, fee = ZERO if loan.drawings else loan.amount, loan.upfront_fee
        drawn = _money(at_once, self.terms.amount if at_once else None)
        sheet.row([None, loan.start, None, drawn, None, None, _money(fee), _money(fee, "G2"), _money(at_once, "D2")])
        for since, one in zip((loan.start, *(one.due for one in instalments)), instalments, strict=False):
            sheet.row([*self._instalment(one, since, factors), factors.get(one.number)])
        paid = (self.schedule.total_interest, self.schedule.total_fees, self.schedule.total_paid)
        last, totals = sheet.next_row - 1, zip("DEFGH", (loan.amount, loan.amount, *paid), strict=True)
        sums = [_money(amount, f"SUM({column}2:{column}{last})") for column, amount in totals]
        worth = ratio_cell(sum(cell.result.value or 0 for cell in factors.values()), f"SUM(J3:J{last})", 6)
        sheet.row([_("Total"), None, None, *sums, None, worth if factors else None], bold=True)

    def service(self, span: ServiceSpan, months: range) -> NumberCell:
        """Principal and interest in those months of the span."""
        loan, terms = self.terms.loan, self.terms
        debt = months_of_loan(loan, span)[months.start : months.stop]
        if loan.is_line:
            days = "*365/360" if loan.day_count == DayCount.ACTUAL_360 else ""
            part = "" if (open_for := sum(bool(month.owed) for month in debt)) == 12 else f"*{open_for}/12"
            return crowns_cell(total(debt).service(), f"{terms.amount}*{terms.rate}{days}{part}")
        falls_in = months_of_instalments(loan, self.schedule, span.start)
        rows = [ROWS_ABOVE + number for number, month in enumerate(falls_in, 1) if month in months]
        return crowns_cell(total(debt).service(), f"SUM({self._prefix}E{rows[0]}:F{rows[-1]})" if rows else None)

    def _instalment(self, one: Instalment, since: date, factors: dict[int, NumberCell]) -> list[NumberCell | date]:
        loan, row = self.terms.loan, ROWS_ABOVE + one.number
        owed_days, drawn = f"I{row - 1}*C{row}", None
        if one.drawn:
            parts = [part for part in loan.drawings if part.on <= one.due and (since < part.on or one.number == 1)]
            drawn_days = sum(part.amount * self._days(part.on, one.due) for part in parts) / one.drawn
            owed_days = f"({owed_days}+D{row}*{float(drawn_days):.15G})"
            drawn = f"ROUND({self.terms.amount}*{one.drawn:f}/{loan.amount:f},2)"
        return [
            *(plain(one.number, Unit.AMOUNT), one.due, plain(self._days(since, one.due), Unit.AMOUNT)),
            _money(one.drawn, drawn),
            _money(one.principal, self._principal(one, factors)),
            _money(one.interest, f"ROUND({owed_days}*{self.terms.rate}/360,2)"),
            _money(one.fee),
            _money(one.payment, f"SUM(E{row}:G{row})"),
            _money(one.balance, f"ROUND(I{row - 1}+D{row}-E{row},2)"),
        ]

    def _principal(self, one: Instalment, factors: dict[int, NumberCell]) -> str | None:
        loan, row, last = self.terms.loan, ROWS_ABOVE + one.number, len(self.schedule.instalments)
        if one.number == last:
            return f"I{row - 1}+D{row}"
        if one.number in factors:
            earlier = one.number - min(factors)
            grown = f"*{self._rise()}^{earlier}" if loan.method is Repayment.PROGRESSIVE else ""
            return f"MAX(ROUND({self.terms.amount}/J{ROWS_ABOVE + last + 1}{grown},2)-F{row},0)"
        if loan.method is Repayment.CONSTANT_PRINCIPAL and one.principal:
            return f"ROUND({self.terms.amount}/{loan.repayment_count},2)"
        return None

    def _discount_factors(self) -> dict[int, NumberCell]:
        """A level payment is the amount over their sum, whatever the lengths of the periods."""
        loan, instalments = self.terms.loan, self.schedule.instalments
        if loan.method not in (Repayment.ANNUITY, Repayment.PROGRESSIVE) or instalments[-1].due != loan.maturity:
            return {}
        dates, factor, factors = [loan.start, *(one.due for one in instalments)], 1.0, dict[int, NumberCell]()
        for one in instalments[-loan.repayment_count :]:
            row, rise = ROWS_ABOVE + one.number, self._rise() if factors else 1
            factor *= rise / float(1 + loan.interest(Decimal(1), dates[one.number - 1], one.due))
            before = "1" if not factors else f"J{row - 1}" if rise == 1 else f"J{row - 1}*{rise}"
            factors[one.number] = ratio_cell(factor, f"{before}/(1+{self.terms.rate}*C{row}/360)", 6)
        return factors

    def _rise(self) -> float:
        loan = self.terms.loan
        return float(1 + loan.growth) ** (loan.frequency.months / 12) if loan.method is Repayment.PROGRESSIVE else 1

    def _days(self, since: date, until: date) -> Decimal:
        """As the loan counts them."""
        return round(amended(self.terms.loan, rate=Decimal(1)).interest(Decimal(360), since, until), 9)


def _money(value: Decimal, formula: str | None = None) -> NumberCell:
    return crowns_cell(value, formula, decimals=2)
