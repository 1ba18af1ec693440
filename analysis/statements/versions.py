"""One period from all the filings that give it: merged where they agree, side by side where they do not."""

import zlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from analysis.statements.company import Origin, PeriodFigures, Restatement, Version
from analysis.statements.lines import CATALOGUE, Statement
from analysis.statements.worksheet import Figure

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
class Account:
    """What one filing says about one period."""

    filing: int
    name: str
    end: date
    months: int | None
    comparative: bool
    currency: str
    rounding: Decimal  # in thousands
    figures: Mapping[str, Figure]
    unverified: frozenset[str]
    broken_sums: Mapping[str, Decimal]

    def known(self, statements: Sequence[Statement]) -> list[str]:
        return [key for key in self.figures if CATALOGUE[key].statement in statements]


def merge(accounts: Sequence[Account], choices: Mapping[str, int]) -> PeriodFigures:
    leading = min(accounts, key=lambda account: (account.comparative, -account.filing))
    accounts = [account for account in accounts if account.currency == leading.currency]
    used: dict[str, Account] = {}
    restatements = []
    for part, statements in PARTS.items():
        # A choice lapses when a file that the person did not see joins those that give the statement.
        names = sorted(account.name for account in accounts if account.known(statements))
        key = f"{leading.end.isoformat()}:{part}:{zlib.crc32('/'.join(names).encode(errors='replace')):x}"
        ranked = _ranked(accounts, statements, choices.get(key))
        agreeing = [account for account in ranked if not _differences(ranked[0], account, statements)]
        for account in reversed(agreeing):
            used.update(dict.fromkeys(account.known(statements), account))
        if len(agreeing) < len(ranked):
            restatements.append(_restatement(key, ranked, statements, chosen=choices.get(key) == ranked[0].filing))
    lengths = [account.months for account in sorted(accounts, key=lambda a: a.comparative) if account.months]
    return PeriodFigures(
        end=leading.end,
        figures={key: used[key].figures[key].value if key in used else None for key in CATALOGUE},
        months=lengths[0] if lengths else 12,
        currency=leading.currency,
        unverified=frozenset(key for key, account in used.items() if _stays_unverified(key, account, accounts)),
        sources={
            key: tuple(Origin(account.filing, ref) for ref, _ in account.figures[key].cells)
            for key, account in used.items()
        },
        restatements=tuple(restatements),
        broken_sums={key: account.broken_sums[key] for key, account in used.items() if key in account.broken_sums},
    )


def _ranked(accounts: Sequence[Account], statements: Sequence[Statement], choice: int | None) -> list[Account]:
    """The chosen one first, then a period's own report before a comparative, the fuller, and the later upload."""
    return sorted(
        (account for account in accounts if account.known(statements)),
        key=lambda a: (a.filing != choice, a.comparative, -len(a.known(statements)), -a.filing),
    )


def _differences(left: Account, right: Account, statements: Sequence[Statement]) -> list[str]:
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


def _stays_unverified(key: str, account: Account, accounts: Sequence[Account]) -> bool:
    """The same figure, verified in another report, confirms an unverified one."""
    value = account.figures[key].value
    return key in account.unverified and not any(
        key in other.figures and key not in other.unverified and other.figures[key].value == value for other in accounts
    )


def _restatement(key: str, ranked: Sequence[Account], statements: tuple[Statement, ...], chosen: bool) -> Restatement:
    differing = {line for account in ranked for line in _differences(ranked[0], account, statements)}
    lines = tuple(line for line in CATALOGUE if line in differing)
    versions = tuple(
        Version(
            account.filing,
            account.name,
            account.comparative,
            {line: account.figures[line].value if line in account.figures else None for line in lines},
        )
        for account in sorted(ranked, key=lambda account: (account.comparative, account.filing))
    )
    return Restatement(key, statements, versions, lines, ranked[0].filing, chosen, bool(differing & HEADLINES))
