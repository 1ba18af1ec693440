"""One company's statements over the years, in the catalogue's lines and in thousands."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from analysis.statements.filing import CellRef, Finding, PeriodKind, Scope
from analysis.statements.lines import CATALOGUE, Statement
from analysis.statements.periods import first_day
from analysis.text import Text


class Origin(NamedTuple):
    filing: int  # index into the filings that were combined
    cell: CellRef


@dataclass(frozen=True, slots=True)
class Version:
    """One statement of one period as one filing gives it."""

    filing: int
    name: str
    comparative: bool
    figures: Mapping[str, Decimal | None]
    currency: str = ""  # where the versions are in different ones


@dataclass(frozen=True, slots=True)
class Restatement:
    """Filings that disagree about the balance sheet, income statement or cash flow of one period."""

    key: str  # for `choices`
    statements: tuple[Statement, ...]
    versions: tuple[Version, ...]
    lines: tuple[str, ...]  # those that differ
    used: int  # the filing whose version is in the figures
    chosen: bool  # by a person
    material: bool  # False where amounts only moved between lines of detail

    @property
    def is_open(self) -> bool:
        return self.material and not self.chosen


@dataclass(frozen=True, slots=True)
class Query:
    """Something unlikely that only a person can settle."""

    key: str  # changes with the figures in question
    message: Text
    filings: tuple[int, ...]

    @property
    def code(self) -> str:
        return self.key.partition(":")[0]


@dataclass(frozen=True, slots=True)
class FilingChecklist:
    """What waits for a person in one filing."""

    cells: tuple[CellRef, ...]  # to confirm
    rows: tuple[int, ...]  # to give a line, or to leave out
    broken_sums: int  # these may be the filing's own errors, and block nothing


@dataclass(frozen=True, slots=True)
class PeriodFigures:
    end: date
    figures: Mapping[str, Decimal | None]  # every key of the catalogue; None is unknown
    months: int = 12
    currency: str = "CZK"
    unverified: frozenset[str] = frozenset()
    sources: Mapping[str, tuple[Origin, ...]] = field(default_factory=dict)
    restatements: tuple[Restatement, ...] = ()
    # By total, how much it exceeds its parts. No single figure need be unverified for that.
    broken_sums: Mapping[str, Decimal] = field(default_factory=dict)
    kind: PeriodKind = PeriodKind.ANNUAL
    scope: Scope = Scope.OWN
    stated_start: date | None = None
    from_trial_balance: bool = False

    @property
    def start(self) -> date:
        return self.stated_start or first_day(self.end, self.months)

    def has(self, statement: Statement) -> bool:
        return any(self.figures[line.key] is not None for line in CATALOGUE.values() if line.statement is statement)


@dataclass(frozen=True, slots=True)
class CompanyStatements:
    """Each series runs oldest first. Grades, models, peers and growth rest on `periods` alone."""

    periods: tuple[PeriodFigures, ...]  # the company's own closed years
    name: str | None = None
    ico: str | None = None
    nace: str | None = None
    findings: tuple[Finding, ...] = ()
    queries: tuple[Query, ...] = ()  # each is among the findings too
    checklists: Mapping[int, FilingChecklist] = field(default_factory=dict)  # by filing
    interims: tuple[PeriodFigures, ...] = ()  # the company's own, with the same months of the year before
    comparative_years: tuple[PeriodFigures, ...] = ()  # its years that only an interim's comparative column gives
    group: tuple[PeriodFigures, ...] = ()  # consolidated, of either kind

    @property
    def every_period(self) -> tuple[PeriodFigures, ...]:
        """The group's first, then the company's own."""
        own = sorted((*self.interims, *self.comparative_years, *self.periods), key=lambda period: period.end)
        return (*self.group, *own)

    @property
    def stand_in(self) -> "CompanyStatements":
        """For screening a loan without a closed year of the company's own: its interim, else the group's years."""
        if self.periods or not (self.interims or self.group):
            return self
        closed = tuple(period for period in self.group if period.kind is PeriodKind.ANNUAL)
        return replace(self, periods=self.interims[-1:] or closed or self.group[-1:], interims=(), group=())

    @property
    def latest_interim(self) -> PeriodFigures | None:
        """The newest one, unless closed statements have overtaken it."""
        if self.interims and (not self.periods or self.interims[-1].end > self.periods[-1].end):
            return self.interims[-1]
        return None
