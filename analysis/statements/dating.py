"""The dates, lengths and kinds of periods, where the filings do not state them.

A statement "as at 30 June" may close a fiscal year or be a half-year. Closed years never overlap, so the likeliest are
laid out first, and what does not fit between them is an interim.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from analysis.statements.filing import THOUSANDS, Filing, FilingColumn, Period, PeriodKind, Scope
from analysis.statements.lines import Statement
from analysis.statements.periods import (
    DAY,
    LONGEST_PERIOD,
    a_year_before,
    calendar_months_apart,
    first_day,
    is_month_end,
    months_before,
    months_since,
)
from analysis.statements.worksheet import ROUNDING, ZERO

_SALES = ("product_sales", "goods_sales")
_LINES = {"total_assets", "equity", "current_year_result", "net_profit", "sales", *_SALES}
_LONGEST_TOLD_BY_SALES = 8  # months; the sales of a longer part of a year are too like those of a whole one
_RESTATED_SALES = Decimal("0.05")


class DatedFiling(NamedTuple):
    periods: tuple[Period, ...]
    guessed: tuple[int, ...]  # the periods whose kind a person has to confirm


@dataclass(frozen=True, slots=True, eq=False)
class _Column:
    """The few figures by which one period is recognised in another filing, in crowns."""

    index: int
    period: Period
    figures: dict[str, Decimal]
    statements: frozenset[Statement]
    rounding: int

    @property
    def sales(self) -> Decimal:
        return self.figures.get("sales") or sum((self.figures[key] for key in _SALES if key in self.figures), ZERO)

    @property
    def has_income(self) -> bool:
        return bool(self.statements & {Statement.INCOME, Statement.CASH_FLOW})

    @property
    def has_balances(self) -> bool:
        return bool(self.statements & {Statement.ASSETS, Statement.LIABILITIES})

    @property
    def has_two_results(self) -> bool:
        """An interim compares its balance sheet with the year's end, and its income with the same months."""
        left, right = self.figures.get("current_year_result"), self.figures.get("net_profit")
        return left is not None and right is not None and abs(abs(left) - abs(right)) > self.rounding

    def shares(self, other: "_Column", *keys: str) -> bool:
        rounding = 0 if self.rounding == other.rounding else max(self.rounding, other.rounding) // ROUNDING
        both = [key for key in keys if key in self.figures and key in other.figures]
        return any(abs(self.figures[key] - other.figures[key]) <= rounding for key in both)


@dataclass(slots=True, eq=False)
class _Reported:
    """A period that a filing reports on, as opposed to one that it compares with."""

    column: _Column
    end: date
    comparatives: list[_Column]
    months: int | None  # as far as the files tell
    opening: date | None = None  # the comparative's date, where printed or found in another filing
    kind: PeriodKind = PeriodKind.INTERIM
    guessed: bool = False

    @property
    def stated(self) -> Period:
        return self.column.period

    @property
    def year_end(self) -> date:
        """The day before it starts."""
        return first_day(self.end, self.months or 12) - DAY

    @property
    def ends_in_december(self) -> bool:
        return (self.end.month, self.end.day) == (12, 31)

    def overlaps(self, other: "_Reported") -> bool:
        return self.end != other.end and self.year_end < other.end and other.year_end < self.end


def dated_periods(filing: Filing, others: Sequence[Filing] = ()) -> tuple[Period, ...]:
    return dated_filings([filing, *(other for other in others if other is not filing)])[0].periods


def dated_filings(filings: Sequence[Filing]) -> list[DatedFiling]:
    dated: dict[int, DatedFiling] = {}
    for scope in Scope:
        reported = {index: list(_reported(filing)) for index, filing in enumerate(filings) if filing.scope is scope}
        every = [each for own in reported.values() for each in own]
        for each in every:
            _measure(each, every)
        closed = _closed_years(every)
        for each in every:
            if each not in closed:
                _measure_interim(each, closed)
        for index, own in reported.items():
            periods = dict(enumerate(filings[index].periods))
            periods |= {position: period for each in own for position, period in _periods(each, every)}
            dated[index] = DatedFiling(tuple(periods.values()), tuple(e.column.index for e in own if e.guessed))
    return [dated[index] for index in range(len(filings))]


def _reported(filing: Filing) -> Iterator[_Reported]:
    columns = [_column(filing, index) for index in range(len(filing.periods))]
    dated = [(column.period.end, column) for column in columns if column.period.end and not column.period.comparative]
    for position, (end, column) in enumerate(sorted(dated, key=lambda each: each[0])):
        comparatives = [each for each in columns if each.period.comparative] if position == 0 else []
        yield _Reported(column, end, comparatives, column.period.months)


def _column(filing: Filing, index: int) -> _Column:
    unit, column = filing.unit or THOUSANDS, FilingColumn(index)
    filled = [(row, cell.value) for row in filing.rows if row.line and (cell := row.cells.get(column)) and cell.value]
    figures = {row.line: value * unit for row, value in filled if row.line and row.line in _LINES}
    statements = frozenset(row.statement for row, _ in filled)
    return _Column(index, filing.periods[index], figures, statements, ROUNDING * unit)


def _printed_end(column: _Column) -> date | None:
    end = column.period.end
    return end - DAY if end and end.day == 1 else end  # an opening balance


def _end_in_other_filings(column: _Column, following: date, every: Sequence[_Reported]) -> date | None:
    """An earlier report with the same total tells when the comparative period ended."""
    keys = ("total_assets",) if column.has_two_results else ("total_assets", "net_profit")
    ends = [
        other.end
        for other in every
        if 0 < calendar_months_apart(other.end, following) <= LONGEST_PERIOD and column.shares(other.column, *keys)
    ]
    return max(ends, default=None)


def _measure(reported: _Reported, every: Sequence[_Reported]) -> None:
    """From its comparative; that of the balance sheet, where the statements have one each."""
    if not reported.comparatives:
        return
    before = max(reported.comparatives, key=lambda column: column.has_balances)
    opening = _printed_end(before) or _end_in_other_filings(before, reported.end, every)
    if opening and 0 < calendar_months_apart(opening, reported.end) <= LONGEST_PERIOD:
        reported.opening = opening
        reported.months = reported.months or months_since(opening, reported.end)
    # Forms offer twelve months, whatever the last day, and a person may have left that standing.
    is_overlong = reported.months == 12 and reported.opening is not None and reported.year_end < reported.opening
    if is_overlong and reported.opening and reported.stated.kind is None and not reported.ends_in_december:
        reported.months, reported.guessed = months_since(reported.opening, reported.end), True


def _closed_years(every: Sequence[_Reported]) -> list[_Reported]:
    closed: list[_Reported] = []
    for each in sorted(every, key=_likelihood, reverse=True):
        if each.stated.kind:
            each.kind = each.stated.kind
        elif is_month_end(each.end) and (each.months or 12) < 12:
            _classify_short(each, closed)
        elif is_month_end(each.end):
            _classify_long(each, closed, every)
        if each.kind is PeriodKind.ANNUAL:
            closed.append(each)
    return closed


def _likelihood(reported: _Reported) -> tuple[int, date]:
    """How sure it is to be a closed year."""
    is_long = (reported.months or 12) >= 12
    signs = (
        reported.stated.kind is not None,
        is_long and reported.months is not None and (reported.ends_in_december or reported.months > 12),
        is_long and reported.stated.months is not None,
        is_long and reported.ends_in_december and bool(reported.comparatives),
        is_long and reported.months is not None,
        is_long and reported.ends_in_december,
        is_long,
        True,
    )
    return -signs.index(True), reported.end


def _classify_short(reported: _Reported, closed: Sequence[_Reported]) -> None:
    """A short period is closed when it is a company's first, or when the company moves its year's end."""
    rivals = [year for year in closed if year.overlaps(reported) or (year.end == reported.end and year.months)]
    if any(year.end != reported.end or year.months != reported.months for year in rivals):
        return
    earlier = [year for year in closed if year.end < reported.end]
    is_first = not earlier and not any(column.has_income for column in reported.comparatives)
    follows_a_year = reported.opening is not None and is_month_end(reported.opening) and not reported.stated.start
    if any(year.year_end == reported.end for year in closed) or rivals:
        reported.kind = PeriodKind.ANNUAL
    elif reported.ends_in_december and is_first:
        reported.kind, reported.guessed = PeriodKind.ANNUAL, follows_a_year
    elif reported.year_end.month != 12 and not earlier:
        reported.guessed = True


def _classify_long(reported: _Reported, closed: Sequence[_Reported], every: Sequence[_Reported]) -> None:
    if any(year.overlaps(reported) for year in closed):
        reported.guessed = reported.stated.months is not None or reported.ends_in_december
    elif (reported.months or 12) > 12 or any(year.end.month == reported.end.month for year in closed):
        like = [year for year in closed if year.end.month == reported.end.month]
        reported.kind = PeriodKind.ANNUAL
        reported.guessed = any(year.guessed and year.end == reported.end for year in like)
    elif reported.ends_in_december or reported.stated.months:
        reported.kind = PeriodKind.ANNUAL
    elif closed and not any(year.year_end == reported.end for year in closed):
        # The company's years end in another month, unless it has changed that.
        reported.kind = PeriodKind.ANNUAL if _opens_with_comparative(reported, a_year=True) else PeriodKind.INTERIM
        reported.guessed = True
    elif closed:
        reported.kind = PeriodKind.ANNUAL
    else:
        _classify_by_figures(reported, every)


def _classify_by_figures(reported: _Reported, every: Sequence[_Reported]) -> None:
    """It does not end in December, and no other period says when the company's year does."""
    if any(column.has_two_results for column in reported.comparatives):
        reported.guessed = True
        return
    if reported.months is None and any(
        _sells_like_a_part(reported.column, column, reported.end.month) for column in reported.comparatives
    ):
        reported.guessed = True
        return
    has_neighbour = any(other.end == a_year_before(reported.end) for other in every)
    reported.kind = PeriodKind.ANNUAL
    reported.guessed = not (has_neighbour or _opens_with_comparative(reported, a_year=True))


def _opens_with_comparative(reported: _Reported, *, a_year: bool = False) -> bool:
    """Equity has moved by the period's result alone, so the comparative is of the day before the period."""
    now = reported.column.figures
    if "equity" not in now or "current_year_result" not in now or (a_year and reported.months != 12):
        return False
    opening = now["equity"] - now["current_year_result"]
    return any(
        "equity" in column.figures and abs(column.figures["equity"] - opening) <= column.rounding
        for column in reported.comparatives
    )


def _sells_like_a_part(part: _Column, whole: _Column, months: int) -> bool:
    """Whether the ratio of their sales is nearer to that share of a year than to one."""
    if months > _LONGEST_TOLD_BY_SALES or part.sales <= 0 or whole.sales <= 0:
        return False
    return (part.sales / whole.sales) ** 2 < Decimal(months) / 12


def _measure_interim(reported: _Reported, closed: Sequence[_Reported]) -> None:
    """Unless it says otherwise, an interim runs from the end of the last year."""
    if reported.stated.months and not (reported.guessed and reported.stated.months == 12):
        return
    if reported.months is None or reported.months >= 12:
        ends = [end for year in closed for end in (year.end, year.year_end)]
        last = max((end for end in ends if end < reported.end), default=min(ends, default=date(2000, 12, 31)))
        apart = calendar_months_apart(last, reported.end) % 12 or (12 if is_month_end(reported.end) else 0)
        reported.months = months_since(months_before(reported.end, apart), reported.end)


def _periods(reported: _Reported, every: Sequence[_Reported]) -> Iterator[tuple[int, Period]]:
    months = reported.months or (12 if reported.comparatives else None)
    yield reported.column.index, replace(reported.stated, months=months, kind=reported.kind)
    end = reported.end
    for column in reported.comparatives:
        if reported.kind is PeriodKind.INTERIM:
            yield column.index, _interims_comparative(reported, column, every)
        else:
            usual = months_before(end, months or 12 if end == reported.end else 12)
            end = _printed_end(column) or _end_in_other_filings(column, reported.end, every) or usual
            yield column.index, replace(column.period, end=end, kind=PeriodKind.ANNUAL)


def _interims_comparative(interim: _Reported, column: _Column, every: Sequence[_Reported]) -> Period:
    """Programs print all of last year, the same months of it, or the former's balances and the latter's income."""
    year_end, same_day = interim.year_end, a_year_before(interim.end)
    known = [other for other in every if other.end in (year_end, same_day)]
    income_end = next((other.end for other in known if _has_same_income(column, other.column)), None)
    balance_end = next((other.end for other in known if column.shares(other.column, "total_assets")), None)
    if column.has_two_results and year_end != same_day and income_end != year_end and balance_end != same_day:
        return replace(column.period, end=year_end, months=None, kind=PeriodKind.ANNUAL, income_end=same_day)
    end = balance_end or income_end or _printed_end(column)
    if end is None:
        end = same_day if column.has_income and _is_of_same_months(interim, column, known) else year_end
    if end == year_end or (column.period.months or 0) >= 12 or (end != same_day and end.month == year_end.month):
        months = column.period.months if end == column.period.end else None
        return replace(column.period, end=end, months=months, kind=PeriodKind.ANNUAL)
    apart = calendar_months_apart(year_end, end) % 12
    months = interim.months if end == same_day else apart or 12
    return replace(column.period, end=end, months=column.period.months or months, kind=PeriodKind.INTERIM)


def _has_same_income(column: _Column, other: _Column) -> bool:
    return column.shares(other, "net_profit") or (column.sales > 0 and column.sales == other.sales)


def _is_of_same_months(interim: _Reported, column: _Column, known: Sequence[_Reported]) -> bool:
    if _opens_with_comparative(interim):
        return False
    if year := next((other.column for other in known if other.end == interim.year_end and other.column.sales), None):
        return abs(column.sales - year.sales) > _RESTATED_SALES * abs(year.sales)
    if (interim.months or 12) > _LONGEST_TOLD_BY_SALES or column.sales <= 0:
        return not column.has_balances
    return not _sells_like_a_part(interim.column, column, interim.months or 12)
