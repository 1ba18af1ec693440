"""The period, unit and currency of each statement: from its own heading, else from its neighbours'."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from itertools import pairwise, takewhile
from typing import TypeVar

from analysis.reading.headings.dates import Dating, month_end, title_dating
from analysis.reading.headings.titles import is_called_separate, scope_of
from analysis.reading.headings.units import currency_of, unit_of
from analysis.reading.matching.columns import ColumnRole, Roles, roles_of
from analysis.reading.matching.sections import StatementCandidate
from analysis.reading.refusals import speaks_of_notes
from analysis.statements import Amount, Finding, Scope, Severity, Statement
from analysis.text import Text, day

T = TypeVar("T")
TITLE_PAGE = 1500
"""So many characters at the start of a document may name its company and period."""
_COVER_TITLE = 300
OTHER_DATE = Text(
    "{statement}: the date was read as {own}, but elsewhere in the file as {usual}, which was used; check the period.",
    "{statement}: datum bylo přečteno jako {own}, jinde v souboru jako {usual}, a to bylo použito; ověřte období.",
)


@dataclass(frozen=True, slots=True, eq=False)
class LocatedStatement:
    """A statement with all that is known of it but its layout."""

    section: StatementCandidate
    roles: Sequence[Roles | None]
    title: Dating | None
    unit: int | None
    currency: str
    unverified_reason: Text | None = None
    """Why it may be the wrong statement altogether."""
    scope: Scope = Scope.OWN

    @property
    def every_role(self) -> list[ColumnRole]:
        return [role for roles in self.roles for role in (roles or {}).values()]

    def dating(self, age: int) -> Dating | None:
        """A column's own date wins over the title's; a year alone takes the title's day and month."""
        own = next((role.dating for role in self.every_role if role.age == age and role.dating), None)
        title = self.title
        if own is None or title is None:
            return own or (title if age == 0 else None)
        if own.year_only and not title.year_only:
            if age == 0 and own.end.year in (title.end.year, title.end.year - 1) and title.end.month < 12:
                return replace(title, months=title.months or own.months)
            if own.end.year == title.end.year:
                return title
            if (title.months or 12) == 12:
                return Dating(month_end(own.end.year, title.end.month), own.months)
        if own.end == title.end and own.months is None:
            return replace(own, months=title.months, start=title.start)
        return own

    @property
    def mixes_units(self) -> bool:
        """Whether its columns are headed by different units or currencies."""
        headers = [
            header
            for piece, roles in zip(self.section.pieces, self.roles, strict=True)
            for index, header in enumerate(piece.segment.headers)
            if index in (roles or {}) and not piece.is_recognised
        ]
        return any(len({stated(header) for header in headers} - {None}) > 1 for stated in (unit_of, currency_of))

    @property
    def end(self) -> date | None:
        dating = self.dating(0)
        return dating.end if dating else None


def with_metadata(sections: Sequence[StatementCandidate], other_text: str) -> list[LocatedStatement]:
    # Beside pages, the other text is mostly notes, which may count in crowns where the statements do in thousands.
    lines = other_text.splitlines() if all(section.page is None for section in sections) else []
    beside = "\n".join(takewhile(lambda line: not speaks_of_notes(line), lines))
    titles = [_title(section) for section in sections]
    units = [_first([unit_of(heading) for heading in section.headings]) for section in sections]
    currencies = [_first([currency_of(heading) for heading in section.headings]) for section in sections]
    scopes = _scopes(sections, other_text)
    found = [
        LocatedStatement(
            section,
            roles_of(section.pieces),
            _nearest_title(titles, index),
            _nearest(units, index) or unit_of(beside),
            _nearest(currencies, index) or currency_of(beside) or "CZK",
            scope=scopes[index],
        )
        for index, section in enumerate(sections)
    ]
    # A statement with no date at all is of the same period as its neighbour, or as the title page says.
    datings = [statement.dating(0) for statement in found]
    cover = title_dating(other_text[:TITLE_PAGE])
    return [
        statement if datings[index] else replace(statement, title=_nearest(datings, index) or cover)
        for index, statement in enumerate(found)
    ]


def _scopes(sections: Sequence[StatementCandidate], other_text: str) -> list[Scope]:
    """A side of a balance sheet is of the same accounts as the other side, and an untitled table as the one before."""
    stated = [section.stated_scope for section in sections]
    kinds = [section.statement for section in sections]
    if len(set(kinds)) == len(kinds) and not any(is_called_separate(section.headings[0]) for section in sections):
        # In a single set of statements, a plain title is short for the full one on the cover or on its neighbour.
        is_groups = Scope.CONSOLIDATED in stated or scope_of(other_text[:_COVER_TITLE]) is Scope.CONSOLIDATED
        return [Scope.CONSOLIDATED if is_groups else Scope.OWN] * len(sections)
    for index, pair in enumerate(pairwise(kinds)):
        if pair == (Statement.ASSETS, Statement.LIABILITIES) and Scope.CONSOLIDATED in stated[index : index + 2]:
            stated[index : index + 2] = Scope.CONSOLIDATED, Scope.CONSOLIDATED
        elif stated[index + 1] is None:
            stated[index + 1] = stated[index]
    return [scope or Scope.OWN for scope in stated]


def of_one_report(found: Sequence[LocatedStatement]) -> tuple[list[LocatedStatement], list[Finding]]:
    """In a scan, the only statement of its kind with a date of its own was misread sooner than of another year."""
    ends = {statement.end for statement in found}
    kinds = {statement.section.statement for statement in found}
    if len(ends) < 2 or len(kinds) < len(found) or not all(each.section.pieces[0].is_recognised for each in found):
        return list(found), []
    votes = Counter(dating.end for statement in found for dating in _every_dating(statement))
    usual = max(found, key=lambda statement: votes[statement.end] if statement.end else -1)
    strays = [statement for statement in found if statement.end != usual.end]
    findings = [
        Finding(
            Severity.WARNING,
            OTHER_DATE.format(statement=stray.section.statement.label, own=day(stray.end), usual=day(usual.end)),
            "dates_differ",
        )
        for stray in strays
        if stray.end and usual.end
    ]
    return [_redated(each, usual.dating(0)) if each in strays else each for each in found], findings


def _every_dating(found: LocatedStatement) -> list[Dating]:
    titles = [title_dating(piece.segment.heading) for piece in found.section.pieces]
    heads = [role.dating for role in found.every_role if (role.age, role.amount) == (0, Amount.NET)]
    return [dating for dating in (*titles, *heads) if dating]


def _redated(found: LocatedStatement, title: Dating | None) -> LocatedStatement:
    """Without its dates, the columns are in the statutory order: the latest period first."""
    ages = list(dict.fromkeys(role.age for role in found.every_role))
    roles = [
        own and {index: ColumnRole(role.amount, ages.index(role.age)) for index, role in own.items()}
        for own in found.roles
    ]
    return replace(found, roles=roles, title=title)


def _title(section: StatementCandidate) -> Dating | None:
    datings = [dating for piece in section.pieces if (dating := title_dating(piece.segment.heading))]
    exact = [dating for dating in datings if not dating.year_only]
    # Each page may repeat the date, and a scan may misread one of them.
    ends = [dating.end for dating in exact or datings]
    return max(exact or datings, key=lambda dating: (ends.count(dating.end), dating.months is not None), default=None)


def _nearest_title(titles: Sequence[Dating | None], index: int) -> Dating | None:
    title = _nearest(titles, index)
    if title and title.year_only:
        same_year = [other for other in titles if other and not other.year_only and other.end.year == title.end.year]
        return _first(same_year) or title
    return title


def _nearest(values: Sequence[T | None], index: int) -> T | None:
    """The value at the index, else the last before it, else the first after it."""
    return _first([*values[index::-1], *values[index:]])


def _first(values: Sequence[T | None]) -> T | None:
    return next((value for value in values if value is not None), None)
