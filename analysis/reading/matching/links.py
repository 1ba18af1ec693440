"""Lets the figures that two statements share choose between readings of their columns and dates.

Total assets equal equity and liabilities, and the year's result stands in the income statement too.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date, timedelta
from decimal import Decimal

from analysis.reading.matching.amounts import rough_value
from analysis.reading.matching.columns import ColumnRole
from analysis.reading.matching.metadata import OTHER_DATE, LocatedStatement
from analysis.statements import Amount, Finding, Severity, Statement
from analysis.statements.worksheet import ROUNDING
from analysis.text import Text, day

_SHARED_LINES = {
    (Statement.ASSETS, Statement.LIABILITIES): ("total_assets", "total_equity_and_liabilities"),
    (Statement.INCOME, Statement.LIABILITIES): ("net_profit", "profit_after_tax", "current_year_result"),
}
_BY_SUMS = Text(
    "{statement}: the columns have no heads of their own, so the sums and the other statements told their periods.",
    "{statement}: sloupce nemají vlastní záhlaví, proto byla jejich období určena podle součtů a ostatních výkazů.",
)

_Link = tuple[int, int, tuple[str, ...]]
"""Two statements, by their places, and the lines that they share."""


def as_the_sums_say(found: Sequence[LocatedStatement]) -> tuple[list[LocatedStatement], list[Finding]]:
    statements, findings = _with_dates_agreed(list(found))
    before = list(statements)
    if all(map(_is_by_position, statements)):
        statements = list(map(_swapped, statements)) if any(map(_runs_backwards, statements)) else statements
    elif any(_is_headed(each) and _has_prior_first(each) for each in statements):
        statements = [_swapped(each) if _is_by_position(each) else each for each in statements]
    for one, other, lines in _links(statements):
        if (statements[one].end, statements[one].scope) == (statements[other].end, statements[other].scope):
            statements[one] = _following(statements[one], statements[other], lines)
            statements[other] = _following(statements[other], statements[one], lines)
    return statements, findings + [
        Finding(Severity.INFO, _BY_SUMS.format(statement=now.section.statement.label), "columns_by_sums")
        for now, then in zip(statements, before, strict=True)
        if now is not then
    ]


def _links(statements: Sequence[LocatedStatement]) -> Iterator[_Link]:
    """Only where the file has one statement of each of the two kinds."""
    for kinds, lines in _SHARED_LINES.items():
        ones, others = ([at for at, each in enumerate(statements) if each.section.statement is kind] for kind in kinds)
        if len(ones) == len(others) == 1:
            yield ones[0], others[0], lines


def _printed(found: LocatedStatement, lines: Sequence[str]) -> tuple[int, dict[int, Decimal]]:
    """The piece that has the first of the lines, and the line's amounts by column."""
    for line in lines:
        for place, piece in enumerate(found.section.pieces):
            for entry in piece.entries:
                if entry.filled and (match := found.section.matches.get(entry)) and match.line.key == line:
                    return place, {at: value for at, cell in enumerate(entry.cells) if (value := rough_value(cell))}
    return 0, {}


def _by_age(found: LocatedStatement, *lines: str) -> dict[int, Decimal]:
    place, amounts = _printed(found, lines)
    roles = found.roles[place] or {}
    return {role.age: amounts[at] for at, role in roles.items() if at in amounts and role.amount is Amount.NET}


def _agree(one: Decimal | None, other: Decimal | None) -> bool:
    """Amounts that are hardly more than rounding prove nothing."""
    return one is not None and other is not None and abs(one - other) <= ROUNDING < abs(one) / 5


def _is_headed(found: LocatedStatement) -> bool:
    inherits = found.section.pieces[0].segment.inherits_headers
    return bool(found.every_role) and not inherits and not _is_by_position(found)


def _is_by_position(found: LocatedStatement) -> bool:
    return bool(found.every_role) and all(role.by_position for role in found.every_role)


def _has_prior_first(found: LocatedStatement) -> bool:
    return found.every_role[0].age > found.every_role[-1].age


def _following(found: LocatedStatement, leader: LocatedStatement, lines: Sequence[str]) -> LocatedStatement:
    """A statement without heads of its own takes each column for the period whose shared figure it has."""
    if _is_headed(found):
        return found
    ours, theirs = _by_age(found, *lines), _by_age(leader, *lines)
    if found.every_role:
        is_crossed = _agree(ours.get(0), theirs.get(1)) and _agree(ours.get(1), theirs.get(0))
        is_outranked = _is_headed(leader) or (found.section.pieces[0].segment.inherits_headers and leader.every_role)
        return _swapped(found) if is_crossed and is_outranked and not _agree(ours[0], ours[1]) else found
    matches = [
        (at, age) for at, value in _printed(found, lines)[1].items() for age in theirs if _agree(value, theirs[age])
    ]
    is_one_to_one = len(matches) == len(dict(matches)) == len({age for _, age in matches}) == len(theirs) > 0
    if not is_one_to_one or len({len(piece.entries[0].cells) for piece in found.section.pieces}) > 1:
        return found
    datings = {role.age: role.dating for role in leader.every_role}
    roles = {at: ColumnRole(Amount.NET, age, datings[age]) for at, age in matches}
    return replace(found, roles=[roles] * len(found.roles))


def _swapped(found: LocatedStatement) -> LocatedStatement:
    datings = {role.age: role.dating for role in found.every_role}

    def other(role: ColumnRole) -> ColumnRole:
        return role if role.age > 1 else replace(role, age=1 - role.age, dating=datings.get(1 - role.age))

    return replace(found, roles=[own and {at: other(role) for at, role in own.items()} for own in found.roles])


def _runs_backwards(found: LocatedStatement) -> bool:
    """One year's result is among the next year's retained earnings, unless it was paid out."""
    retained, result = _by_age(found, "prior_years_result"), _by_age(found, "current_year_result")
    if len(retained) != 2 or retained.keys() != result.keys() or set(retained) != {0, 1}:
        return False
    return _agree(retained[1], retained[0] + result[0]) and not _agree(retained[0], retained[1] + result[1])


def _with_dates_agreed(statements: list[LocatedStatement]) -> tuple[list[LocatedStatement], list[Finding]]:
    """Two statements with the same figures in the same columns are of one period, whatever their titles say."""
    findings = []
    for one, other, lines in list(_links(statements)):
        first, second = statements[one], statements[other]
        ours, theirs = _by_age(first, *lines), _by_age(second, *lines)
        ages = {0} | (ours.keys() & theirs.keys())
        if not first.end or not second.end or first.end == second.end:
            continue
        if not all(_agree(ours.get(age), theirs.get(age)) for age in ages) or _agree(ours[0], theirs.get(1)):
            continue
        right, end, wrong = (
            (first, first.end, second.end) if _is_likelier(first.end, second.end) else (second, second.end, first.end)
        )
        for place, each in enumerate(statements):
            if each.end == wrong:
                roles = [own and {at: replace(role, dating=None) for at, role in own.items()} for own in each.roles]
                statements[place] = replace(each, roles=roles, title=right.dating(0))
                message = OTHER_DATE.format(statement=each.section.statement.label, own=day(wrong), usual=day(end))
                findings.append(Finding(Severity.WARNING, message, "dates_differ"))
    return statements, findings


def _is_likelier(end: date, of_liabilities: date) -> bool:
    """A title left over from last year's form is the earlier one; a date of printing is seldom a month's end."""
    is_month_end = [(each + timedelta(days=1)).day == 1 for each in (end, of_liabilities)]
    return is_month_end == [True, False] or (end.month == of_liabilities.month and end.year > of_liabilities.year)
