"""Loans as the notes list them, in tables or in prose, with next year's principal and the limits of lines."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from datetime import date
from decimal import Decimal

from analysis.notes.catalogue import FactKey
from analysis.notes.finders.readings import Reading, Weight
from analysis.notes.prose.amounts import Number, dates_in, without_comparatives, years_in
from analysis.notes.prose.flow import Excerpt, joined
from analysis.notes.prose.names import banks_in, companies_in
from analysis.notes.prose.report import Report, Section
from analysis.notes.prose.tables import TOTAL, Row, Table
from analysis.notes.prose.wording import POLICY, SUPPOSITION, aligned, is_denied, pattern
from analysis.notes.records import ListedLoan, ListedLoanKind
from analysis.statements import CROWNS, THOUSANDS

BANK_LOANS = ("long_term_bank_loans", "short_term_bank_loans")

_LOAN = pattern(r"uver|pujck|zapujck|kontokorent|revolving|loans?\b|borrowing|overdraft|credit (?:line|facilit|instit)")
_LENT = pattern(
    r"poskytnut~ (?:[a-z]+ )?(?:uver|pujck|zapujck)|dluznik\b|pohledavky (?:z|za)|clen~\b.{0,40}organ",
    r"loans (?:granted|provided|to)\b|derivat|swap",
)
_LINE = pattern(
    r"kontokorent|revolving|(?:uverov|kreditn)~ (?:ram|link|limit)|provozni~ (?:uver|financ)|overdraft",
    r"credit line|line of credit",
)
_LENDER = pattern(r"bank|veritel|poskyt|instituc|lender|creditor")
_LIMIT = pattern(r"limit|ram(?:ec|ce|cem)\b|do (?:maximalni |celkove )?vyse|up to|facility amount")
_RATE = pattern(r"sazb|urok|rate|interest|%")
_BALANCE = pattern(
    r"zustat|nesplacen|nezaplacen|jistin|cerpan|stav\b|dluh|castka|balance|outstanding|drawn|amount|bezn|current"
)
_NO_BALANCE = pattern(
    r"cizi|puvodni|vyse uveru|sjednan|poskytnut|nevycerp|necerp|splat|zajist|cislo|original|foreign|undrawn|repay",
    r"due|matur",
)
_IN_A_YEAR = pattern(
    r"(?:do|behem|v prubehu) (?:1|jednoho|12|dvanacti|nasledujicich 12) (?:rok|mesic)~|do roka|kratkodob~ cast",
    r"v (?:nasledujicim|pristim) (?:roce|ucetnim obdobi)|within (?:1|one|a|12|twelve|the next) (?:year|months)",
    r"current portion|next year",
)
_LONG_TERM = pattern(r"dlouhodob~ cast|(?:nad|po) (?:1|jeden|jednom) ro|after (?:1|one) year|non-current")
_REPAID = pattern(r"splat|splac|due|repay|instal")
_MATURITY = pattern(r"splatn|splacen|konec|matur|repayable|due")
_NO_LOAN = pattern(
    r"z toho|splat(?:k|n~ (?:do|v|nad|po))|kratkodob~ cast|dlouhodob~ cast|urok|of which|less\b|current portion",
    r"interest",
)
_CURRENCIES = {"CZK": pattern(r"(?:czk|kc)\b"), "EUR": pattern(r"eur\b|€"), "USD": pattern(r"usd\b")}
_FLOATING = pattern(r"pribor|euribor|libor|sofr|estr|marz|margin")
_NOT_THE_LENDER = re.compile(
    r"(?i)\b(?:(?:dlouho|st[řr]edn[ěe]|kr[áa]tko)dob\w+|[úuü]v[ěe]r?\w*|loan|ano|ne)\b"
    r"|(?:\b[čc]\b|\b[čc](?=\d)).*|\S*\d\S*"
)
_HIGHEST_RATE = 40


@dataclass
class LoanNotes:
    loans: list[ListedLoan] = field(default_factory=list)
    readings: list[Reading] = field(default_factory=list)
    adds_up: bool = True
    """Whether the rows of each table give its printed total."""


def find(report: Report) -> LoanNotes:
    found = LoanNotes()
    due: list[tuple[Decimal | None, Excerpt]] = []
    limits: list[tuple[Decimal | None, Excerpt]] = []
    for section in report.own_sections:
        listed = [each for table in section.tables if (each := _LoanTable(report, section, table)).is_list]
        loans = [loan for each in listed for loan in each.loans()]
        found.adds_up &= _add_up(listed)
        if instalments := [each for each in listed if each.due is not None]:
            is_sound = _add_up(instalments, due=True)
            amount = _sum([loan.due_in_year or Decimal(0) for loan in loans if loan.kind is ListedLoanKind.TERM_LOAN])
            due.append((amount if is_sound and instalments[0].unit else None, instalments[-1].closing))
        if lines := [
            loan.limit for loan in loans if loan.limit is not None and loan.kind is ListedLoanKind.CREDIT_LINE
        ]:
            limits.append((_sum(lines), next(each.table.source for each in listed if each.limit is not None)))
        found.loans += loans
        found.readings += _due_in_rows(report, section)
    if not found.loans:
        found.loans = [loan for section in report.own_sections for loan in _in_prose(report, section)]
    for key, parts in ((FactKey.LOANS_DUE_IN_YEAR, due), (FactKey.CREDIT_LIMITS, limits)):
        if parts:
            amount = _sum([amount for amount, _ in parts])
            found.readings.append(
                Reading(key, amount, parts[0][1], Weight.IMPLIED if amount is None else Weight.DECISIVE)
            )
    found.readings += _due_in_sentences(report)
    found.readings += _limits_in_sentences(report)
    return found


def _sum(amounts: "list[Decimal | None] | list[Decimal]") -> Decimal | None:
    return None if None in amounts else sum(filter(None, amounts), Decimal(0))


class _LoanTable:
    def __init__(self, report: Report, section: Section, table: Table) -> None:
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
            own = [i for i in fits if _CURRENCIES.get(report.currency, _LOAN).search(free[i])] or fits
            index = own[0] if len(own) == 1 else next((i for i in own if TOTAL.search(free[i])), None)
            for each in fits:
                del free[each]
            return index

        next_year = re.compile(rf"(?<![\d.])(?<!\. ){report.end.year + 1}" if report.end else "$^")
        self.rate = take(_RATE, unless=pattern(r"zustat|jistin|naklad|balance"))
        self.limit = take(_LIMIT)
        self.due = next((i for i in (take(_IN_A_YEAR), take(next_year)) if i is not None), None)
        self._long_term = take(_LONG_TERM)
        this_year = re.compile(f"{_BALANCE.pattern}|{report.end.year}" if report.end else _BALANCE.pattern)
        self.balance = take(this_year, unless=_NO_BALANCE)
        self.rows = [row for row in table.rows if self._is_loan(row)]
        self.unit = self._unit()

    @property
    def is_list(self) -> bool:
        named = sum(bool(banks_in(row.label) or any(companies_in(row.source.text))) for row in self.rows)
        has_lenders = _LENDER.search(self.table.header) or 2 * named > len(self.rows)
        is_on_loans = _LOAN.search(self._about) and not _LENT.search(f"{self._section.title} {self.table.header}")
        has_amounts = self.balance is not None or self.limit is not None or None not in (self.due, self._long_term)
        return bool(self.rows and has_lenders and is_on_loans and has_amounts)

    @property
    def closing(self) -> Excerpt:
        last = self.table.rows[-1]
        return last.source if last.is_total else self.table.source

    def _is_loan(self, row: Row) -> bool:
        is_named = bool(banks_in(row.label))
        is_summary = row.is_total or (
            not is_named and (_NO_LOAN.search(row.label) or not re.search("[a-z]{2}", row.label))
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

    def _loan(self, row: Row) -> ListedLoan:
        balance, limit, due = (self._amount(row, column) for column in (self.balance, self.limit, self.due))
        if self.balance is None and self._long_term is not None:
            balance = (self._amount(row, self._long_term) or Decimal(0)) + (due or 0)
        maturity = _maturity(row.label, self._report.end) if _MATURITY.search(self.table.header) else None
        is_term = pattern(r"investic|dlouhodob|splatkov|hypote|term loan|investment").search(f"{row.group} {row.label}")
        is_line = _LINE.search(f"{row.group} {row.label}") or (
            self.limit is not None and self.due is None and not is_term
        )
        currencies = [code for code, words in _CURRENCIES.items() if words.search(row.label)]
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

    def _amount(self, row: Row, column: int | None) -> Decimal | None:
        number = None if column is None else row.amounts.get(column)
        return self._report.thousands(replace(number, value=abs(number.value)), self.unit) if number else None

    def _rate(self, row: Row) -> Decimal | None:
        if (
            self.rate is None
            or self.rate not in row.amounts
            or _FLOATING.search(f"{row.label} {self.table.headers[self.rate]}")
        ):
            return None
        rate = row.amounts[self.rate].value
        # A per cent sign that a rule has cut off is read as a 9.
        if row.source.origin == "scan" and re.fullmatch(r"\d+\.\d\d9", str(rate)):
            rate = Decimal(str(rate)[:-1])
        return rate if 0 <= rate < _HIGHEST_RATE else None


def _add_up(tables: list[_LoanTable], *, due: bool = False) -> bool:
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


def _lender(row: Row) -> str:
    if banks := banks_in(row.label):
        return banks[0]
    named = next((name.text for cell in row.texts for name in companies_in(cell.text)), None)
    first = row.texts[0].text if row.texts else ""
    return named or " ".join(_NOT_THE_LENDER.sub("", first).split()).strip(" ,.-_€") or first


def _maturity(text: str, end: date | None) -> date | None:
    return max((day for day, _ in dates_in(text) if not end or day > end), default=None)


def _on_loans(report: Report) -> Iterator[tuple[Section, Excerpt, str]]:
    for section, sentence in report.sentences():
        text = without_comparatives(sentence.plain, report.end)
        is_general = (
            POLICY.search(text) or SUPPOSITION.search(text) or _LENT.search(text) or _LENT.search(section.title)
        )
        if (_LOAN.search(text) or _LOAN.search(section.title)) and not is_general:
            yield section, sentence, text


def _next_years_part(report: Report, text: str) -> Number | None:
    marker = _IN_A_YEAR.search(text)
    place = marker.span() if marker else None
    if not place and report.end and _REPAID.search(text):
        named = [
            when
            for when in years_in(text, report.end)
            if when.year == report.end.year + 1 and when.end - when.start == 4
        ]
        place = (
            (named[0].start, named[0].end)
            if named and re.search(r"(?:v roce|na rok|pro rok|in) $", text[: named[0].start])
            else None
        )
    if not place or _LINE.search(text) or re.match(r"\W*(?:kratkodob\w+ (?:bankovni\w* )?uver|short-term)", text):
        return None
    numbers = [number for number in report.numbers(text) if number.unit]
    before = [
        n
        for n in numbers
        if re.fullmatch(
            r"\W*(?:(?:je|jsou|bude|is|are|falls?|splatn\w+|splacen\w*|due|repayable|payable) )+",
            text[n.end : place[0]],
        )
    ]
    after = [
        n
        for n in numbers
        if n.start >= place[1] and len(text[place[1] : n.start].split()) < 12 and "," not in text[place[1] : n.start]
    ]
    return next(iter(before[-1:] or after), None)


def _due_in_sentences(report: Report) -> Iterator[Reading]:
    for _, sentence, text in _on_loans(report):
        if "leasing" not in text and (number := _next_years_part(report, text)):
            yield Reading(FactKey.LOANS_DUE_IN_YEAR, report.thousands(number), sentence)


def _due_in_rows(report: Report, section: Section) -> Iterator[Reading]:
    """A schedule of repayments by year, or the line under a list that takes out next year's."""
    for table in section.tables:
        about = f"{section.titles} {table.lead} {table.header}"
        if not _LOAN.search(about) or _LENT.search(about) or "leasing" in about:
            continue
        columns = report.current_columns(table)
        long_term = [column for column in columns if re.search("bankovni|dlouhodob|bank loan", table.headers[column])]
        for row in table.rows:
            is_next_year = report.end and row.label.strip(" :") in (
                str(report.end.year + 1),
                f"rok {report.end.year + 1}",
            )
            if is_next_year or (_IN_A_YEAR.search(row.label) and not banks_in(row.label)):
                own = [column for column in long_term or columns if column in row.amounts]
                if own:
                    number = replace(row.amounts[own[0]], value=abs(row.amounts[own[0]].value))
                    amount = report.thousands(number, report.unit_in(section, table, own[0]))
                    is_one = len({row.amounts[column].value for column in own}) == 1
                    yield Reading(FactKey.LOANS_DUE_IN_YEAR, amount if is_one else None, row.source, Weight.IMPLIED)


def _limits_in(report: Report, text: str) -> list[Number]:
    numbers = [number for number in report.numbers(text) if number.unit]
    limits = []
    for word in _LIMIT.finditer(text) if _LINE.search(text) else ():
        number = next((each for each in numbers if each.start >= word.end()), None)
        link = text[word.end() : number.start] if number else ""
        is_other = pattern(r"cerpa|vycerp|zustat|zajist|zaruk|drawn|secured").search(link) or re.search(
            r"(?:nevycerp|necerp|unused|undrawn)\w* (?:\w+ ){0,2}$", text[: word.start()]
        )
        if (
            number
            and number not in limits
            and len(link.split()) < 12
            and not is_other
            and not is_denied(text[: number.end], word)
        ):
            limits.append(number)
    return limits


def _limits_in_sentences(report: Report) -> Iterator[Reading]:
    """The lines of one note add up. Another part of the report may tell of the same ones again."""
    by_section: dict[int, list[tuple[Decimal | None, Excerpt]]] = {}
    for section, sentence, text in _on_loans(report):
        for number in _limits_in(report, text):
            by_section.setdefault(id(section), []).append((report.thousands(number), sentence))
    for parts in by_section.values():
        has_total = len(parts) > 1 and any(TOTAL.search(source.plain) for _, source in parts)
        source = joined(list(dict.fromkeys(source for _, source in parts)))
        yield Reading(FactKey.CREDIT_LIMITS, None if has_total else _sum([amount for amount, _ in parts]), source)


def _in_prose(report: Report, section: Section) -> Iterator[ListedLoan]:
    """A loan to a paragraph, or to the whole note where it names one lender."""
    if not _LOAN.search(section.title) or _LENT.search(section.title):
        return
    paragraphs = [part for part in section.body if all(part is not table.source for table in section.tables)]
    if not paragraphs:
        return
    whole = joined(paragraphs)
    is_one = len(banks_in(whole.plain)) == 1 and not (
        _LINE.search(whole.plain) and re.search("investic|dlouhodob", whole.plain)
    )
    for part in [whole] if is_one else paragraphs:
        sentences = [each for each in section.sentences if each.text in part.text]
        units = [part] if len(banks_in(part.plain)) == 1 else sentences
        for unit in units:
            if len(banks := banks_in(unit.plain)) == 1:
                yield from _told(
                    report, banks[0], [each for each in sentences if each.text in unit.text], is_only=is_one
                )


def _told(report: Report, lender: str, sentences: list[Excerpt], *, is_only: bool) -> Iterator[ListedLoan]:
    texts = [without_comparatives(sentence.plain, report.end) for sentence in sentences]
    amounts = [
        (amount, text[: number.start], sentence)
        for sentence, text in zip(sentences, texts, strict=True)
        for number in report.numbers(text)
        if number.unit and (amount := report.thousands(number)) is not None
    ]
    due = next((report.thousands(number) for text in texts if (number := _next_years_part(report, text))), None)
    limit = next((report.thousands(number) for text in texts for number in _limits_in(report, text)), None)
    said = pattern(r"(?:zustat|nesplacen|zbyva|(?:vy)?cerpano|cerpani|outstanding|balance|drawn)[^,;]*$")
    stated = [(amount, sentence) for amount, before, sentence in amounts if said.search(before) and amount != due]
    owed = report.figure(*BANK_LOANS) if is_only else None
    if (
        owed is None
        and is_only
        and due
        and len(amounts) == 2
        and "kratkodob" in amounts[1][1]
        and "z toho" not in amounts[1][1]
    ):
        owed = amounts[0][0] + due
    # The balance sheet splits a loan into next year's part and the rest, and so may the note.
    proved = [
        (total, sentence)
        for amount, _, sentence in amounts
        for total in (amount, amount + (due or 0))
        if owed and abs(total - owed) <= 1
    ]
    if not proved and len(stated) != 1:
        return
    balance, source = (proved or stated)[0]
    whole = " ".join(texts)
    rates = re.findall(r"(?:sazb|urok|uroc|interest|rate)[^%]{0,80}?(\d+(?:[.,]\d+)?) ?%", whole)
    rate = Decimal(rates[0].replace(",", ".")) if len(rates) == 1 and not _FLOATING.search(whole) else None
    ends = [
        day for text in texts if (word := _MATURITY.search(text)) and (day := _maturity(text[word.end() :], report.end))
    ]
    is_line = _LINE.search(aligned(" ".join(sentence.text for sentence in sentences)))
    kind = ListedLoanKind.CREDIT_LINE if is_line else ListedLoanKind.TERM_LOAN
    yield ListedLoan(
        lender, kind, balance, limit, rate, max(ends, default=None), None, due, source.page, source.box, source.text
    )
