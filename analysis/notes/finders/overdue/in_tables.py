"""Overdue amounts in tables of ages, which run across or down."""

import re
from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal

from analysis.notes.catalogue import FactKey
from analysis.notes.finders.overdue.subjects import (
    A_PART,
    ALLOWANCE,
    BUCKET,
    NOT_YET,
    OVERDUE,
    OWED,
    RECEIVABLES,
    STATE,
    SUBJECTS,
    WORDS,
    authorities_in,
    is_on_a_lesser_kind,
    keys_of,
    narrows,
)
from analysis.notes.finders.readings import FactReading, Weight
from analysis.notes.prose.claims import OF_WHICH, Vocabulary, is_understood
from analysis.notes.prose.report import ReportText, Section
from analysis.notes.prose.tables import TOTAL, NoteRow, Table

_OPEN_ENDED = re.compile(r"^(?!.*\d\D+\d).*(?:\bnad|\bover\b|>|\d ?\+|vic|vys|more|dele|delsi)")
_ROW_WORDS = Vocabulary.of(f"{OWED} tuzemsk~ zahranicn~ domestic foreign")


def in_table(report: ReportText, section: Section, table: Table) -> Iterator[FactReading]:
    contexts = [table.header, table.lead, section.title, section.above]
    if any(A_PART.search(text) for text in (table.lead, section.title)) and STATE not in keys_of("", *contexts):
        return
    if is_on_a_lesser_kind(*contexts[:3]) and STATE not in keys_of("", *contexts):
        return
    if ALLOWANCE.match(table.lead.lstrip("0123456789.) ")):
        return
    is_announced = any(OVERDUE.search(text) for text in contexts)
    columns = [index for index in report.current_columns(table) if "%" not in table.headers[index]]
    late = [index for index in columns if _is_late(table.headers[index], is_announced=is_announced)]
    if late:
        readings = _across(report, section, table, late, contexts)
    else:
        gross = [index for index in columns if not ALLOWANCE.search(table.headers[index])]
        readings = _down(report, section, table, gross, contexts, is_announced=is_announced)
    leading = [section.title, table.lead if table.lead.endswith(":") else ""]
    is_narrowed = any(narrows(report, table.source, each) for each in leading)
    yield from (replace(each, value=None) if is_narrowed and each.key is not STATE else each for each in readings)


def _is_late(label: str, *, is_announced: bool) -> bool:
    if ALLOWANCE.search(label) or (NOT_YET.search(label) and not OVERDUE.search(label)) or "not " in label:
        return False
    return bool(OVERDUE.search(label) or (is_announced and BUCKET.search(label)))


def _total(parts: list[tuple[str, Decimal | None]]) -> Decimal | None:
    """Of ageing buckets, or the line that gives their total. None where the two disagree."""
    buckets = [amount for label, amount in parts if BUCKET.search(label) and not OF_WHICH.search(label)]
    totals = [amount for label, amount in parts if not BUCKET.search(label)]
    if None in buckets or None in totals or len(set(totals)) > 1:
        return None
    added = sum(filter(None, buckets), Decimal(0))
    if totals:
        return totals[0] if len(buckets) < 2 or abs(added - (totals[0] or 0)) <= len(buckets) else None
    return added if len(buckets) > 1 and _cover_all_ages([label for label, _ in parts]) else None


def _cover_all_ages(labels: list[str]) -> bool:
    """Buckets that begin at the due date, and of which one at most is open-ended, so that none holds another."""
    ages = [re.sub(r"(?:\d+\. ?\d+\. ?)?20\d\d", "", label) for label in labels]
    open_ended = {tuple(re.findall(r"\d+", age)) for age in ages if _OPEN_ENDED.search(age)}
    starts = [re.search(r"(\d+) ?(?:dn\w+ )?(?:-|az|to|do) ?\d", age) for age in ages if not _OPEN_ENDED.search(age)]
    return len(open_ended) <= 1 and any(not start or int(start[1]) <= 1 for start in starts)


def _across(
    report: ReportText, section: Section, table: Table, late: list[int], contexts: list[str]
) -> Iterator[FactReading]:
    """Ages are columns."""
    found: dict[FactKey, list[tuple[NoteRow, Decimal | None]]] = {}
    year = ""
    for row in table.rows:
        year = next(
            (
                text
                for text in (row.label, row.group)
                if re.search(r"20\d\d|minul|predch|lonsk|prior|previous|bezn|sledov|current", text)
            ),
            year,
        )
        if report.is_past(year) or ALLOWANCE.search(row.label) or A_PART.search(row.label):
            continue
        for key in {key for column in late for key in keys_of(row.label, table.headers[column], row.group, *contexts)}:
            own = [column for column in late if key in keys_of(row.label, table.headers[column], row.group, *contexts)]
            amounts = [
                (table.headers[column], _thousands(report, section, table, row, column))
                for column in own
                if not TOTAL.search(table.headers[column]) or not _is_grand_total(table, row, column, own)
            ]
            total = _total(amounts)
            found.setdefault(key, []).append((row, total if _adds_up(table, row, own) else None))
    for key, rows in found.items():
        whole = [each for each in rows if each[0].is_total] or rows
        if key is STATE:
            yield from (FactReading(key, amount, row.source, Weight.IMPLIED) for row, amount in whole)
        else:
            known = [amount for _, amount in whole if amount is not None]
            is_sure = len(known) == len(whole) and (len(whole) == 1 or not whole[0][0].is_total)
            is_sure &= all(is_understood(report, row.source, row.label, _ROW_WORDS) for row, _ in whole)
            yield FactReading(key, sum(known, Decimal(0)) if is_sure else None, table.source, Weight.IMPLIED)


def _is_grand_total(table: Table, row: NoteRow, column: int, late: list[int]) -> bool:
    """A header that spans too far may make the total of everything look like that of the overdue."""
    others = sum(
        number.value
        for index, number in row.amounts.items()
        if index < column and not TOTAL.search(table.headers[index])
    )
    overdue = sum(
        row.amounts[index].value for index in late if index in row.amounts and not TOTAL.search(table.headers[index])
    )
    return column in row.amounts and others != overdue and row.amounts[column].value == others


def _adds_up(table: Table, row: NoteRow, late: list[int]) -> bool:
    """Where the row ends in a total, a bucket that was misread or missed shows."""
    last = len(table.headers) - 1
    if last in late or last not in row.amounts or not TOTAL.search(table.headers[last]) or len(late) < 2:
        return True
    parts = [number.value for index, number in row.amounts.items() if not TOTAL.search(table.headers[index])]
    overdue = sum(row.amounts[index].value for index in late if index in row.amounts)
    return any(abs(row.amounts[last].value - total) <= len(parts) for total in (sum(parts), overdue))


def _down(
    report: ReportText, section: Section, table: Table, columns: list[int], contexts: list[str], *, is_announced: bool
) -> Iterator[FactReading]:
    """Ages are rows."""
    totals: dict[FactKey, list[tuple[str, Decimal | None]]] = {}
    for column in columns:
        parts: dict[FactKey, list[tuple[str, Decimal | None]]] = {}
        above = ""
        for row in table.rows:
            label = row.label
            is_under_word = is_announced or bool(OVERDUE.search(f"{row.group} {above}"))
            is_sum = row.is_total and is_announced and len(table.rows) == 1
            is_owed_to_state = (
                authorities_in(label)
                and OVERDUE.search(f"{table.header} {table.lead}")
                and not SUBJECTS[RECEIVABLES].search(label)
            )
            if (
                _is_late(label, is_announced=is_under_word) or is_sum or (is_owed_to_state and len(columns) == 1)
            ) and not report.is_past(label):
                for key in keys_of(label, table.headers[column], above, row.group, *contexts):
                    if key is STATE:
                        yield FactReading(
                            key, _thousands(report, section, table, row, column), row.source, Weight.IMPLIED
                        )
                    elif not A_PART.search(label):
                        is_plain = BUCKET.search(label) or is_understood(report, row.source, label, WORDS)
                        amount = _thousands(report, section, table, row, column) if is_plain else None
                        parts.setdefault(key, []).append((label, amount))
            if keys_of(label) and not BUCKET.search(label):
                above = label
        for key, own in parts.items():
            is_whole = len(parts) > 1 or _has_every_bucket(table, column, [label for label, _ in own])
            totals.setdefault(key, []).append((table.headers[column], _total(own) if is_whole else None))
    for key, by_column in totals.items():
        whole = [each for each in by_column if TOTAL.search(each[0])] or by_column
        yield FactReading(key, whole[0][1] if len(whole) == 1 else None, table.source, Weight.IMPLIED)


def _has_every_bucket(table: Table, column: int, late: list[str]) -> bool:
    """The row after the buckets must be something else than a bucket in unknown words, and a total must add up."""
    rows = [row for row in table.rows if column in row.amounts]
    last = max((index for index, row in enumerate(rows) if row.label in late), default=len(rows))
    if last + 1 >= len(rows) or not all(map(BUCKET.search, late)):
        return True
    following = rows[last + 1]
    if not following.is_total:
        return bool(keys_of(following.label) or ALLOWANCE.search(following.label) or NOT_YET.search(following.label))
    sums = (sum(row.amounts[column].value for row in rows[first : last + 1]) for first in range(last + 1))
    return any(abs(total - following.amounts[column].value) <= len(rows) for total in sums)


def _thousands(report: ReportText, section: Section, table: Table, row: NoteRow, column: int) -> Decimal | None:
    """A blank cell of a table holds nothing."""
    number = row.amounts.get(column)
    return report.thousands(number, report.unit_in(section, table, column)) if number else Decimal(0)
