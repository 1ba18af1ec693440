"""Payments still to be made on leases, which Czech rules keep off the balance sheet."""

from collections.abc import Iterable, Iterator
from decimal import Decimal

from analysis.notes.catalogue import FactKey
from analysis.notes.finders.readings import FactReading, Weight, answered_with_nothing, mention
from analysis.notes.prose.claims import Vocabulary, is_understood, says_only
from analysis.notes.prose.flow import Excerpt, joined
from analysis.notes.prose.report import ReportText, Section
from analysis.notes.prose.tables import TOTAL, Table
from analysis.notes.prose.wording import POLICY, SUPPOSITION, has_exception, is_denied, pattern

_KEY = FactKey.LEASE_PAYMENTS_OUTSTANDING
_LEASE = pattern(r"leasing(?!ov~ spolecn)|financni~ (?:pro)?naj|leases?\b")
_TO_COME = pattern(
    r"zbyv|neuhrazen|nesplacen|nezaplacen|budouc|k uhrade|k doplaceni|zustat(?!kov)|outstanding|remaining|future",
    r"unpaid",
    r"commitment",
    r"zavaz[ek]~ (?:[a-z]+ ){0,3}(?:leasing|financni~ (?:pro)?naj)",
)
_BY_TERM = pattern(
    r"(?:do|po|nad|within|after|over) (?:1|jedno~|one|5|peti|five) (?:rok|roc|let|year)|1 ?(?:-|az|to) ?5",
    r"v (?:dalsich|nasledujicich) letech",
)
_PAID = pattern(r"(?:uhrazen|zaplacen|splacen)|paid|naklad|expense|porizovaci")
_LEASED = """
    leasing~ leasingov~ financn~ operativn~ najem najm~ najemn~ pronaj~ pronajat~ najat~ smluv smlouv~ zavaz~ majet~
    dlouhodob~ hmotn~ porizen~ formou forme prostrednictvim uzavren~ lease leases leased leasing finance operating
    contracts agreements assets under liabilit~ obligations commitment~
"""
_NONE_WORDS = Vocabulary.of(f"{_LEASED} vyuziv~ pouziv~ use hold")
_PAYMENTS = f"""
    {_LEASED} splatk~ splatek plateb platb~ zbyv~ zbyvajic~ neuhrazen~ uhrad~ nesplacen~ splatit nezaplacen~ zaplatit
    doplac~ doplatit budouc~ dosud jeste vyplyvajic~ plynouc~ minimaln~ dph bez vcetne mimo vozid~ automobil~ osobnich
    aut stroj~ payments instal~ instalments outstanding remaining future unpaid minimum arising cancellable non vehicles
    cars
"""
_WORDS = Vocabulary.of(_PAYMENTS)
_TABLE_WORDS = Vocabulary.of(
    f"""{_PAYMENTS} splatn~ splatnost~ jednoho jednom peti let nad az od dalsich rozpis due within after over one five
    later than"""
)


def find(report: ReportText) -> Iterator[FactReading]:
    yield from (
        FactReading(_KEY, Decimal(0), source, Weight.IMPLIED) for source in answered_with_nothing(report, _LEASE)
    )
    amounts: list[tuple[Decimal | None, Excerpt]] = []
    for section in report.own_sections:
        is_on_leases = bool(_LEASE.search(section.titles))
        own = []
        for sentence in section.sentences:
            text, lease = sentence.plain, _LEASE.search(sentence.plain)
            if not (lease or is_on_leases) or POLICY.search(text) or SUPPOSITION.search(text) or "uver" in text:
                continue
            to_come = _TO_COME.search(text)
            numbers = [
                number for number in report.numbers(text) if number.unit and to_come and number.start > to_come.start()
            ]
            if to_come and numbers and not _PAID.search(text, to_come.end(), numbers[0].start):
                is_plain = says_only(report, sentence, text, (to_come.start(), numbers[0].end), _WORDS)
                is_whole = is_plain and not _BY_TERM.search(text, 0, numbers[0].start)
                own.append((report.thousands(numbers[0]) if is_whole else None, sentence))
            elif lease and is_denied(text, lease) and not has_exception(text):
                if says_only(report, sentence, text, lease.span(), _NONE_WORDS):
                    yield FactReading(_KEY, Decimal(0), sentence, Weight.IMPLIED)
            elif lease and report.numbers(text):
                yield FactReading(_KEY, None, sentence, Weight.IMPLIED)
        amounts += own or [found for table in section.tables for found in _in_table(report, section, table)]
    distinct = dict(amounts)
    # Finance and operating leases are told of apart. Any other two figures may overlap.
    kinds = {"operat" in source.plain for source in distinct.values()}
    if None in distinct or len(distinct) > len(kinds):
        yield FactReading(_KEY, None, amounts[0][1])
    elif distinct:
        yield FactReading(_KEY, sum(filter(None, distinct), Decimal(0)), joined(list(distinct.values())))
    yield from (mention(_KEY, table.source) for section, table in report.tables() if _LEASE.search(section.title))


def _in_table(report: ReportText, section: Section, table: Table) -> Iterator[tuple[Decimal | None, Excerpt]]:
    is_on_leases = _LEASE.search(f"{section.titles} {table.lead} {table.header}")
    if "uver" in table.header or "jistin" in table.header:
        return
    columns = report.current_columns(table)

    def amount(row_index: int, column: int) -> Decimal | None:
        number = table.rows[row_index].amounts.get(column)
        return report.thousands(number, report.unit_in(section, table, column)) if number else Decimal(0)

    def total(cells: list[tuple[int, int]]) -> Decimal | None:
        amounts = [amount(*cell) for cell in cells]
        return None if None in amounts else sum(filter(None, amounts), Decimal(0))

    def are_plain(labels: Iterable[str]) -> bool:
        return all(is_understood(report, table.source, label, _TABLE_WORDS) for label in labels)

    if is_on_leases and (own := _to_come({column: table.headers[column] for column in columns})):
        # A row may be last year's, or that of a lease which began earlier.
        rows = [
            index
            for index, row in enumerate(table.rows)
            if not (report.is_past(row.label) and is_understood(report, row.source, row.label))
        ]
        rows = [index for index in rows if table.rows[index].is_total][-1:] or rows
        is_sure = rows and are_plain(table.headers[column] for column in own)
        yield total([(row, column) for row in rows for column in own]) if is_sure else None, table.source
        return
    labels = {index: row.label for index, row in enumerate(table.rows) if is_on_leases or _LEASE.search(row.label)}
    if (own := _to_come(labels)) and columns:
        is_sure = len(columns) == 1 and are_plain(labels[row] for row in own)
        yield total([(row, columns[0]) for row in own]) if is_sure else None, table.source


def _to_come(labels: dict[int, str]) -> list[int]:
    """The rows or columns that together hold what is left to pay."""
    unpaid = {index: label for index, label in labels.items() if not _PAID.search(label)}
    by_term = [index for index, label in unpaid.items() if _BY_TERM.search(label)]
    whole = [index for index, label in unpaid.items() if _TO_COME.search(label) and index not in by_term]
    totals = [index for index in whole if TOTAL.search(labels[index])]
    return totals[:1] or (whole if len(whole) == 1 else by_term if len(by_term) > 1 else [])
