"""One period from all the filings that give it: merged where they agree, side by side where they do not."""

import zlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal

from analysis.statements.company import Origin, PeriodFigures, Restatement, Version
from analysis.statements.filing import PeriodKind, Scope
from analysis.statements.lines import CATALOGUE, Statement
from analysis.statements.worksheet import WorksheetFigure

PARTS = {
    "balance_sheet": (Statement.ASSETS, Statement.LIABILITIES),
    "income": (Statement.INCOME,),
    "cash_flow": (Statement.CASH_FLOW,),
}
HEADLINES = {
    "total_assets", "fixed_assets", "current_assets", "inventories", "receivables", "cash_and_bank", "equity",
    "liabilities", "long_term_liabilities", "short_term_liabilities", "long_term_bank_loans", "short_term_bank_loans",
    "sales", "personnel_costs", "interest_expense", "operating_result", "profit_before_tax", "net_profit",
}  # fmt: skip


@dataclass(frozen=True, slots=True)
class FiledPeriod:
    """What one filing says about one period."""

    filing: int
    name: str
    end: date
    months: int | None
    comparative: bool
    currency: str
    rounding: Decimal  # in thousands
    figures: Mapping[str, WorksheetFigure]
    unverified: frozenset[str]
    broken_sums: Mapping[str, Decimal]
    kind: PeriodKind = PeriodKind.ANNUAL
    scope: Scope = Scope.OWN
    start: date | None = None
    is_unaudited: bool = False  # from an interim filing, whatever its own kind
    from_trial_balance: bool = False

    def known(self, statements: Sequence[Statement]) -> list[str]:
        return [key for key in self.figures if CATALOGUE[key].statement in statements]


def merge(filed_periods: Sequence[FiledPeriod], choices: Mapping[str, int]) -> PeriodFigures:
    currency, restatements = _currency(filed_periods, choices)
    filed_periods = [filed for filed in filed_periods if filed.currency == currency]
    leading = min(filed_periods, key=lambda filed: (filed.comparative, -filed.filing))
    used: dict[str, FiledPeriod] = {}
    for part, statements in PARTS.items():
        key = _choice_key(leading, part, [filed for filed in filed_periods if filed.known(statements)])
        ranked = _ranked(filed_periods, statements, choices.get(key))
        agreeing = [filed for filed in ranked if not _differences(ranked[0], filed, statements)]
        for filed in reversed(agreeing):
            used.update(dict.fromkeys(filed.known(statements), filed))
        if len(agreeing) < len(ranked):
            restatements.append(_restatement(key, ranked, statements, chosen=choices.get(key) == ranked[0].filing))
    lengths = [filed.months for filed in sorted(filed_periods, key=lambda a: a.comparative) if filed.months]
    months = lengths[0] if lengths else 12
    starts = [filed.start for filed in filed_periods if filed.start and filed.months == months]
    return PeriodFigures(
        end=leading.end,
        figures={key: used[key].figures[key].value if key in used else None for key in CATALOGUE},
        months=months,
        currency=leading.currency,
        unverified=frozenset(key for key, filed in used.items() if _stays_unverified(key, filed, filed_periods)),
        sources={
            key: tuple(Origin(filed.filing, ref) for ref, _ in filed.figures[key].cells) for key, filed in used.items()
        },
        restatements=tuple(restatements),
        broken_sums={key: filed.broken_sums[key] for key, filed in used.items() if key in filed.broken_sums},
        kind=leading.kind,
        scope=leading.scope,
        stated_start=starts[0] if starts else None,
        from_trial_balance=any(filed.from_trial_balance for filed in used.values()),
    )


def _currency(filed_periods: Sequence[FiledPeriod], choices: Mapping[str, int]) -> tuple[str, list[Restatement]]:
    """Figures in two currencies cannot be merged. Those that came first stay until a person has chosen."""
    ranked = sorted(filed_periods, key=lambda filed: (filed.comparative, filed.filing))
    if all(filed.currency == ranked[0].currency for filed in ranked):
        return ranked[0].currency, []
    key = _choice_key(ranked[0], "currency", ranked)
    used = next((filed for filed in ranked if filed.filing == choices.get(key)), ranked[0])
    given = [line for line in CATALOGUE if any(line in filed.figures for filed in ranked)]
    lines = tuple([line for line in given if line in HEADLINES] or given)
    statements = tuple(dict.fromkeys(CATALOGUE[line].statement for line in lines))
    versions = tuple(replace(_version(filed, lines), currency=filed.currency) for filed in ranked)
    is_chosen = choices.get(key) == used.filing
    return used.currency, [Restatement(key, statements, versions, lines, used.filing, is_chosen, material=True)]


def _choice_key(period: FiledPeriod, part: str, among: Sequence[FiledPeriod]) -> str:
    """A choice lapses when a file that the person did not see joins those that it was made among."""
    names = "/".join(sorted(filed.name for filed in among))
    return f"{_name(period)}:{part}:{zlib.crc32(names.encode(errors='replace')):x}"


def _version(filed: FiledPeriod, lines: Sequence[str]) -> Version:
    figures = {line: filed.figures[line].value if line in filed.figures else None for line in lines}
    return Version(filed.filing, filed.name, filed.comparative, figures)


def _name(filed: FiledPeriod) -> str:
    """Stored with a person's choice. The company's own closed year goes by its last day alone."""
    length = f"/{filed.months}" if filed.kind is PeriodKind.INTERIM else ""
    return f"{filed.end.isoformat()}{length}{'/group' if filed.scope is Scope.CONSOLIDATED else ''}"


def _ranked(
    filed_periods: Sequence[FiledPeriod], statements: Sequence[Statement], choice: int | None
) -> list[FiledPeriod]:
    """The chosen one first, then a period's own report before a comparative, the fuller, and the later upload.

    A trial balance has every line, but the accountant's own statements know more than its accounts do.
    """
    return sorted(
        (filed for filed in filed_periods if filed.known(statements)),
        key=lambda a: (a.filing != choice, a.comparative, a.from_trial_balance, -len(a.known(statements)), -a.filing),
    )


def _differences(left: FiledPeriod, right: FiledPeriod, statements: Sequence[Statement]) -> list[str]:
    """An unverified figure that differs is more likely misread than restated, and is checked as such."""
    return [
        key
        for key in left.known(statements)
        if key in right.figures
        and key != "net_turnover"  # redefined in 2024
        and key not in left.unverified
        and key not in right.unverified
        and abs(left.figures[key].value - right.figures[key].value) > max(left.rounding, right.rounding)
    ]


def _stays_unverified(key: str, filed: FiledPeriod, filed_periods: Sequence[FiledPeriod]) -> bool:
    """The same figure, verified in another report, confirms an unverified one."""
    value = filed.figures[key].value
    return key in filed.unverified and not any(
        key in other.figures and key not in other.unverified and other.figures[key].value == value
        for other in filed_periods
    )


def _restatement(
    key: str, ranked: Sequence[FiledPeriod], statements: tuple[Statement, ...], chosen: bool
) -> Restatement:
    differing = {line for filed in ranked for line in _differences(ranked[0], filed, statements)}
    lines = tuple(line for line in CATALOGUE if line in differing)
    versions = tuple(
        _version(filed, lines) for filed in sorted(ranked, key=lambda filed: (filed.comparative, filed.filing))
    )
    return Restatement(key, statements, versions, lines, ranked[0].filing, chosen, bool(differing & HEADLINES))
