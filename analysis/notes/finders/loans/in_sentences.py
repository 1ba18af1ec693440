"""Loans, their limits and next year's principal, where the notes tell of them in prose."""

import re
from collections.abc import Iterator
from decimal import Decimal

from analysis.notes.catalogue import FactKey
from analysis.notes.finders.loans.terms import (
    BANK_LOANS,
    FLOATING,
    IN_A_YEAR,
    INSTALMENT,
    LENT,
    LIMIT,
    LINE,
    LOAN,
    MATURITY,
    maturity_in,
    total_of,
)
from analysis.notes.finders.readings import FactReading
from analysis.notes.prose.amounts import Number, without_comparatives, years_in
from analysis.notes.prose.claims import ANY_DAY, Vocabulary, says_only
from analysis.notes.prose.flow import Excerpt, joined
from analysis.notes.prose.names import banks_in, without_banks
from analysis.notes.prose.report import ReportText, Section
from analysis.notes.prose.tables import TOTAL
from analysis.notes.prose.wording import POLICY, SUPPOSITION, aligned, is_denied, pattern
from analysis.notes.records import ListedLoan, ListedLoanKind

_REPAID = pattern(r"splat|splac|due|repay|instal")
_EACH_TIME = pattern(r"mesicn|ctvrtletn|monthly|quarterly")
_DEPOSIT = pattern(r"(?:bezn|sporic|vazan)~ uc[et]|vklad|deposit|current account")
_BORROWED = """
    uver~ uverov~ bank~ bankovn~ instituc~ zavaz~ od poskyt~ poskytnut~ smlouv~ smluv splatn~ splatnost~ czech republic
    slovakia money loan loans borrowings credit
"""
_DUE_WORDS = Vocabulary.of(
    f"""{_BORROWED} dlouhodob~ kratkodob~ investicn~ cast casti splatk~ splatek splac~ splacen~ splatit jistin~ jednoho
    roka behem prubehu mesic~ dvanacti pristi~ bude budou long short term portion part due repay~ repayable payable
    repaid principal instalments within one twelve next months will be fall~"""
)
_LIMIT_WORDS = Vocabulary.of(
    f"""{_BORROWED} {ANY_DAY} kontokorent~ revolving~ limit~ ramec ramc~ link~ kreditn~ provozn~ financovan~ kratkodob~
    viceucelov~ sjedna~ uzavr~ otevren~ schvalen~ stanoven~ cerpa~ vyuziv~ moznost muze maximaln~ az ucet uctu
    dispozici uroc~ urokov~ sazb~ pribor m overdraft facilit~ line lines up agreed available maximum"""
)


def _on_loans(report: ReportText) -> Iterator[tuple[Section, Excerpt, str]]:
    for section, sentence in report.sentences():
        text = without_comparatives(sentence.plain, report.end)
        is_general = POLICY.search(text) or SUPPOSITION.search(text) or LENT.search(text) or LENT.search(section.title)
        if (LOAN.search(text) or LOAN.search(section.title)) and not is_general:
            yield section, sentence, text


def _next_years_part(report: ReportText, text: str) -> Number | None:
    marker = IN_A_YEAR.search(text)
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
    if not place or LINE.search(text) or re.match(r"\W*(?:kratkodob\w+ (?:bankovni\w* )?uver|short-term)", text):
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


def due_in_sentences(report: ReportText) -> Iterator[FactReading]:
    for section, sentence, text in _on_loans(report):
        if "leasing" not in text and (number := _next_years_part(report, text)):
            is_of_term_loans = INSTALMENT.search(f"{section.title} {text}") and not _EACH_TIME.search(text)
            amount = _plainly(report, sentence, text, number, _DUE_WORDS) if is_of_term_loans else None
            yield FactReading(FactKey.LOANS_DUE_IN_YEAR, amount, sentence)


def _plainly(report: ReportText, sentence: Excerpt, text: str, number: Number, words: Vocabulary) -> Decimal | None:
    """The amount, unless the sentence up to it says more than these words do."""
    loan = LOAN.search(text, 0, number.start)
    span = (loan.start() if loan else number.start, number.end)
    return report.thousands(number) if says_only(report, sentence, without_banks(text), span, words) else None


def _limits_in(report: ReportText, text: str) -> list[Number]:
    numbers = [number for number in report.numbers(text) if number.unit]
    limits = []
    for word in LIMIT.finditer(text) if LINE.search(text) else ():
        number = next((each for each in numbers if each.start >= word.end()), None)
        link = text[word.end() : number.start] if number else ""
        is_other = pattern(r"cerpa|vycerp|zustat|zbyv|zajist|zaruk|drawn|secured").search(link) or re.search(
            r"(?:nevycerp|necerp|nevyuz|unused|undrawn)\w* (?:\w+ ){0,2}$|(?:zajist|zastav|ruc|secured)[^,]*$",
            text[: word.start()],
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


def limits_in_sentences(report: ReportText) -> Iterator[FactReading]:
    """The lines of one note add up. Another part of the report may tell of the same ones again."""
    by_section: dict[int, list[tuple[Decimal | None, Excerpt]]] = {}
    for section, sentence, text in _on_loans(report):
        for number in _limits_in(report, text):
            amount = _plainly(report, sentence, text, number, _LIMIT_WORDS)
            by_section.setdefault(id(section), []).append((amount, sentence))
    for parts in by_section.values():
        has_total = len(parts) > 1 and any(TOTAL.search(source.plain) for _, source in parts)
        source = joined(list(dict.fromkeys(source for _, source in parts)))
        yield FactReading(
            FactKey.CREDIT_LIMITS, None if has_total else total_of([amount for amount, _ in parts]), source
        )


def in_prose(report: ReportText, section: Section) -> Iterator[ListedLoan]:
    """A loan to a paragraph, or to the whole note where it names one lender."""
    if not LOAN.search(section.title) or LENT.search(section.title):
        return
    paragraphs = [part for part in section.body if all(part is not table.source for table in section.tables)]
    if not paragraphs:
        return
    whole = joined(paragraphs)
    is_one = len(banks_in(whole.plain)) == 1 and not (
        LINE.search(whole.plain) and re.search("investic|dlouhodob", whole.plain)
    )
    for part in [whole] if is_one else paragraphs:
        sentences = [each for each in section.sentences if each.text in part.text]
        units = [part] if len(banks_in(part.plain)) == 1 else sentences
        for unit in units:
            if len(banks := banks_in(unit.plain)) == 1:
                yield from _told(
                    report, banks[0], [each for each in sentences if each.text in unit.text], is_only=is_one
                )


def _told(report: ReportText, lender: str, sentences: list[Excerpt], *, is_only: bool) -> Iterator[ListedLoan]:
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
    stated = [each for each in stated if not _DEPOSIT.search(each[1].plain) or LINE.search(each[1].plain)]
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
    rate = Decimal(rates[0].replace(",", ".")) if len(rates) == 1 and not FLOATING.search(whole) else None
    ends = [
        day
        for text in texts
        if (word := MATURITY.search(text)) and (day := maturity_in(text[word.end() :], report.end))
    ]
    is_line = LINE.search(aligned(" ".join(sentence.text for sentence in sentences)))
    kind = ListedLoanKind.CREDIT_LINE if is_line else ListedLoanKind.TERM_LOAN
    yield ListedLoan(
        lender, kind, balance, limit, rate, max(ends, default=None), None, due, source.page, source.box, source.text
    )
