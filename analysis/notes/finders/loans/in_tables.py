"""Lists of loans and schedules of repayments."""

import re
from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal

from analysis.notes.catalogue import FactKey
from analysis.notes.finders.loans.terms import (
    BANK_LOANS,
    FLOATING,
    IN_A_YEAR,
    LENT,
    LIMIT,
    LINE,
    LOAN,
    MATURITY,
    maturity_in,
)
from analysis.notes.finders.readings import FactReading, Weight
from analysis.notes.prose.claims import OF_WHICH
from analysis.notes.prose.flow import Excerpt
from analysis.notes.prose.names import banks_in, companies_in
from analysis.notes.prose.report import CURRENCIES, ReportText, Section
from analysis.notes.prose.tables import TOTAL, NoteRow, Table
from analysis.notes.prose.wording import pattern
from analysis.notes.records import ListedLoan, ListedLoanKind
from analysis.statements import CROWNS, THOUSANDS

_LENDER = pattern(r"bank|veritel|poskyt|instituc|lender|creditor")
_RATE = pattern(r"sazb|urok|rate|interest|%")
_BALANCE = pattern(
    r"zustat|nesplacen|nezaplacen|jistin|cerpan|stav\b|dluh|castka|balance|outstanding|drawn|amount|bezn|current"
)
_NO_BALANCE = pattern(
    r"cizi|puvodni|vyse uveru|sjednan|poskytnut|nevycerp|necerp|splat|zajist|cislo|original|foreign|undrawn|repay",
    r"due|matur",
)
_LONG_TERM = pattern(r"dlouhodob~ cast|(?:nad|po) (?:1|jeden|jednom) ro|after (?:1|one) year|non-current")
_NO_LOAN = pattern(
    r"z toho|splat(?:k|n~ (?:do|v|nad|po))|kratkodob~ cast|dlouhodob~ cast|urok|of which|less\b|current portion",
    r"interest",
)
_NOT_THE_LENDER = re.compile(
    r"(?i)\b(?:(?:dlouho|st[řr]edn[ěe]|kr[áa]tko)dob\w+|[úuü]v[ěe]r?\w*|loan|ano|ne)\b"
    r"|(?:\b[čc]\b|\b[čc](?=\d)).*|\S*\d\S*"
)
_OF_LINES = pattern(LINE.pattern, r"kratkodob|(?:vy)?cerpan|short.term|drawn")
_HIGHEST_RATE = 40


class LoanTable:
    def __init__(self, report: ReportText, section: Section, table: Table) -> None:
        self._report, self._section, self.table = report, section, table
        self._about = f"{section.titles} {table.lead} {table.header}"
        free = {index: table.headers[index] for index in report.current_columns(table)}

        def take(*wanted: re.Pattern[str], unless: re.Pattern[str] | None = None) -> int | None:
            fits = [
                i
                for i, text in free.items()
                if all(p.search(text) for p in wanted) and not (unless and unless.search(text))
            ]
            # Of a column in the loan's currency and one in the statements', the latter.
            own = [i for i in fits if CURRENCIES.get(report.currency, LOAN).search(free[i])] or fits
            index = own[0] if len(own) == 1 else next((i for i in own if TOTAL.search(free[i])), None)
            for each in fits:
                del free[each]
            return index

        next_year = re.compile(rf"(?<![\d.])(?<!\. ){report.end.year + 1}" if report.end else "$^")
        self.rate = take(_RATE, unless=pattern(r"zustat|jistin|naklad|balance"))
        self.limit = take(LIMIT)
        self.due = next((i for i in (take(IN_A_YEAR), take(next_year)) if i is not None), None)
        self._long_term = take(_LONG_TERM)
        this_year = re.compile(f"{_BALANCE.pattern}|{report.end.year}" if report.end else _BALANCE.pattern)
        self.balance = take(this_year, unless=_NO_BALANCE)
        self.rows = [row for row in table.rows if self._is_loan(row)]
        self.unit = self._unit()

    @property
    def is_list(self) -> bool:
        named = sum(bool(banks_in(row.label) or any(companies_in(row.source.text))) for row in self.rows)
        has_lenders = _LENDER.search(self.table.header) or 2 * named > len(self.rows)
        is_on_loans = LOAN.search(self._about) and not LENT.search(f"{self._section.title} {self.table.header}")
        has_amounts = self.balance is not None or self.limit is not None or None not in (self.due, self._long_term)
        return bool(self.rows and has_lenders and is_on_loans and has_amounts)

    @property
    def closing(self) -> Excerpt:
        last = self.table.rows[-1]
        return last.source if last.is_total else self.table.source

    @property
    def tells_lines_apart(self) -> bool:
        """A column of limits may also hold what term loans were granted for."""
        return bool(LINE.search(self.table.source.plain) or _OF_LINES.search(self._about))

    def _is_loan(self, row: NoteRow) -> bool:
        is_named = bool(banks_in(row.label))
        is_summary = (
            row.is_total
            or OF_WHICH.match(row.label.lstrip("- "))
            or (not is_named and (_NO_LOAN.search(row.label) or not re.search("[a-z]{2}", row.label)))
        )
        return not is_summary and any(
            column in row.amounts for column in (self.balance, self.limit, self.due, self._long_term)
        )

    def _unit(self) -> int | None:
        """As stated, unless only the other unit gives the balance sheet's loans."""
        column = next((each for each in (self.balance, self.limit, self.due) if each is not None), None)
        if column is None:
            return None
        stated = self._report.unit_in(self._section, self.table, column)
        total = sum(row.amounts[column].value for row in self.rows if column in row.amounts)
        owed = self._report.figure(*BANK_LOANS)
        fitting = [unit for unit in (CROWNS, THOUSANDS) if owed and owed / 50 <= total * unit / THOUSANDS <= owed * 5]
        return fitting[0] if fitting and stated not in fitting else stated

    def loans(self) -> list[ListedLoan]:
        loans: list[ListedLoan] = []
        for row in self.rows:
            loan = self._loan(row)
            last = loans[-1] if loans else None
            # One limit printed over two rows, one for each currency.
            if last and last.lender == loan.lender and last.limit and last.balance is None and loan.limit is None:
                loans[-1] = replace(last, balance=loan.balance, currency=None, quote=f"{last.quote} {loan.quote}")
            else:
                loans.append(loan)
        return loans

    def _loan(self, row: NoteRow) -> ListedLoan:
        balance, limit, due = (self._amount(row, column) for column in (self.balance, self.limit, self.due))
        if self.balance is None and self._long_term is not None:
            balance = (self._amount(row, self._long_term) or Decimal(0)) + (due or 0)
        maturity = maturity_in(row.label, self._report.end) if MATURITY.search(self.table.header) else None
        is_term = pattern(r"investic|dlouhodob|splatkov|hypote|term loan|investment").search(f"{row.group} {row.label}")
        is_unmarked = any(LINE.search(other.label) for other in self.rows) and not _OF_LINES.search(self._about)
        is_line = LINE.search(f"{row.group} {row.label}") or (
            self.limit is not None and self.due is None and not is_term and not is_unmarked
        )
        currencies = [code for code, words in CURRENCIES.items() if words.search(row.label)]
        return ListedLoan(
            _lender(row),
            ListedLoanKind.CREDIT_LINE if is_line else ListedLoanKind.TERM_LOAN,
            balance,
            limit if is_line else None,
            self._rate(row),
            maturity,
            currencies[0] if len(currencies) == 1 else None,
            None if is_line else due,
            row.source.page,
            row.source.box,
            row.source.text,
        )

    def _amount(self, row: NoteRow, column: int | None) -> Decimal | None:
        number = None if column is None else row.amounts.get(column)
        return self._report.thousands(replace(number, value=abs(number.value)), self.unit) if number else None

    def _rate(self, row: NoteRow) -> Decimal | None:
        if (
            self.rate is None
            or self.rate not in row.amounts
            or FLOATING.search(f"{row.label} {self.table.headers[self.rate]}")
        ):
            return None
        rate = row.amounts[self.rate].value
        # A per cent sign that a rule has cut off is read as a 9.
        if row.source.origin == "scan" and re.fullmatch(r"\d+\.\d\d9", str(rate)):
            rate = Decimal(str(rate)[:-1])
        return rate if 0 <= rate < _HIGHEST_RATE else None


def add_up(tables: list[LoanTable], *, due: bool = False) -> bool:
    """Each printed total must be that of the rows since some earlier total. Tables may run on over pages."""
    sums = [Decimal(0)]
    for each in tables:
        column = each.due if due else each.balance
        for row in (row for row in each.table.rows if column is not None and column in row.amounts):
            amount = row.amounts[column or 0].value
            if row in each.rows:
                sums = [total + amount for total in sums]
            elif row.is_total and not _NO_LOAN.search(row.label) and not _LONG_TERM.search(row.label):
                if all(abs(total - amount) > 2 + len(each.rows) / 10 for total in sums):
                    return False
                sums.append(Decimal(0))
    return True


def _lender(row: NoteRow) -> str:
    if banks := banks_in(row.label):
        return banks[0]
    named = next((name.text for cell in row.texts for name in companies_in(cell.text)), None)
    first = row.texts[0].text if row.texts else ""
    return named or " ".join(_NOT_THE_LENDER.sub("", first).split()).strip(" ,.-_€") or first


def due_in_rows(report: ReportText, section: Section) -> Iterator[FactReading]:
    """A schedule of repayments by year, or the line under a list that takes out next year's."""
    for table in section.tables:
        about = f"{section.titles} {table.lead} {table.header}"
        if not LOAN.search(about) or LENT.search(about) or "leasing" in about:
            continue
        columns = report.current_columns(table)
        long_term = [column for column in columns if re.search("bankovni|dlouhodob|bank loan", table.headers[column])]
        for row in table.rows:
            is_next_year = report.end and row.label.strip(" :") in (
                str(report.end.year + 1),
                f"rok {report.end.year + 1}",
            )
            if is_next_year or (IN_A_YEAR.search(row.label) and not banks_in(row.label) and not LINE.search(row.label)):
                own = [column for column in long_term or columns if column in row.amounts]
                if own:
                    number = replace(row.amounts[own[0]], value=abs(row.amounts[own[0]].value))
                    amount = report.thousands(number, report.unit_in(section, table, own[0]))
                    is_one = len({row.amounts[column].value for column in own}) == 1
                    yield FactReading(FactKey.LOANS_DUE_IN_YEAR, amount if is_one else None, row.source, Weight.IMPLIED)
