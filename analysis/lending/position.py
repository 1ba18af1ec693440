"""A borrower's earnings set against all its debt: the ground that cover, stresses and projection share."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from analysis.lending.accounts import Accounts, Amounts
from analysis.lending.commitments import Commitments, commitments_of
from analysis.lending.existing import Debts, Reconciliation, reconcile
from analysis.lending.loans import Loan
from analysis.lending.request import LoanRequest
from analysis.lending.service import (
    DebtMonth,
    ServiceSpan,
    added,
    months_of_loans,
    months_of_obligations,
    span_of,
    twelve_month_sums,
)
from analysis.lending.units import ZERO, to_haler
from analysis.text import Text

SHORT_PERIOD = Text(
    "The period is shorter than a year, and its earnings suffice only when scaled up to one.",
    "Období je kratší než rok a jeho výsledky postačují jen po přepočtu na celý rok.",
)


@dataclass(frozen=True, slots=True)
class DebtPosition:
    """All in crowns. `facilities` are applied for; there may be none. `unknown` says why there is no cover."""

    facilities: tuple[Loan, ...]
    span: ServiceSpan
    amounts: Amounts
    reconciliation: Reconciliation
    commitments: Commitments
    existing: list[DebtMonth]
    new: list[DebtMonth]
    all_debt: list[DebtMonth]
    unknown: Text | None
    share_of_year: Decimal
    variable_cost_share: Decimal | None

    def heaviest_service(self, rate_rise: Decimal = ZERO) -> Decimal:
        return to_haler(max(twelve_month_sums(self.all_debt, self.span, rate_rise)))

    @property
    def ebitda(self) -> Decimal | None:
        """Sustainable, and before the lease payments that count as debt service."""
        return self._before_leases(self.amounts.sustainable_ebitda)

    @property
    def best_ebitda(self) -> Decimal | None:
        return self._before_leases(self.amounts.best_ebitda)

    @property
    def requested(self) -> Decimal:
        return sum((facility.amount for facility in self.facilities), ZERO)

    @property
    def requested_lines(self) -> Decimal:
        return sum((facility.amount for facility in self.facilities if facility.is_line), ZERO)

    @property
    def refinanced(self) -> Decimal:
        return sum((one.amortising + one.standing - one.undrawn for one in self.commitments.refinanced), ZERO)

    @property
    def contribution(self) -> Decimal | None:
        """What sales leave after the costs that follow them."""
        if self.amounts.sales is None or self.variable_cost_share is None:
            return None
        return max(self.amounts.sales, ZERO) * (1 - self.variable_cost_share)

    @property
    def net_debt(self) -> Decimal | None:
        """Total debt with all that is applied for drawn and spent. Unknown cash nets nothing."""
        if self.commitments.owed is None:
            return None
        return self.commitments.owed + self.requested - (self.amounts.available_cash or ZERO)

    @property
    def leverage(self) -> float | None:
        """None also where there is no net debt, or no earnings to set it against."""
        earned, owed = self.amounts.sustainable_ebitda, self.net_debt
        return float(owed / earned) if owed is not None and earned is not None and owed > 0 < earned else None

    @property
    def net_worth(self) -> Decimal | None:
        tangible = self.amounts.tangible_net_worth
        return None if tangible is None else tangible + self.commitments.subordinated

    @property
    def spare_cash(self) -> Decimal:
        """What would be left after repaying all of today's debt; nothing after a loss, which is using it up."""
        if self.net_debt is None or self.amounts.net_profit is None or self.amounts.net_profit < 0:
            return ZERO
        return max(self.requested - self.net_debt - self.refinanced, ZERO)

    def _before_leases(self, ebitda: Decimal | None) -> Decimal | None:
        return None if ebitda is None else to_haler(ebitda + self.commitments.leases_in_costs)


def position_of(accounts: Accounts | None, request: LoanRequest) -> DebtPosition:
    span = span_of(request.facilities)
    position = position_with(accounts, request.debts, request.facilities, span, request.exchange_rate)
    if request.subsidies is not None:
        position = replace(position, amounts=replace(position.amounts, subsidies=request.subsidies))
    stated_share = request.assumptions.variable_cost_share
    return position if stated_share is None else replace(position, variable_cost_share=stated_share)


def position_with(
    accounts: Accounts | None,
    debts: Debts,
    facilities: Sequence[Loan],
    span: ServiceSpan,
    exchange_rate: Decimal | None,
) -> DebtPosition:
    amounts = accounts.in_crowns(exchange_rate) if accounts else Amounts()
    reconciliation = reconcile(debts.listed, None if amounts.financial_debt is None else amounts.borrowings)
    commitments = commitments_of(debts, amounts, reconciliation, span.start)
    existing, new = months_of_obligations(commitments.kept, span), months_of_loans(facilities, span)
    return DebtPosition(
        facilities=tuple(facilities),
        span=span,
        amounts=amounts,
        reconciliation=reconciliation,
        commitments=commitments,
        existing=existing,
        new=new,
        all_debt=added([existing, new]),
        unknown=why_no_earnings(accounts, exchange_rate) or commitments.unknown,
        share_of_year=accounts.share_of_year if accounts else Decimal(1),
        variable_cost_share=_variable_cost_share(amounts),
    )


def why_no_earnings(accounts: Accounts | None, exchange_rate: Decimal | None) -> Text | None:
    if accounts is None:
        return Text(
            "There are no statements for a period that ended by the date of the application.",
            "Nejsou k dispozici výkazy za období, které skončilo do dne žádosti.",
        )
    if accounts.amounts.sustainable_ebitda is None and accounts.amounts.sales is not None:
        return Text(
            "EBITDA is not known: the income statement does not show depreciation, interest or profit before tax. "
            "Complete it; for one by function, add the cash-flow statement.",
            "EBITDA není známa: výkaz zisku a ztráty neuvádí odpisy, úroky nebo výsledek před zdaněním. "
            "Doplňte jej; při účelovém členění přidejte přehled o peněžních tocích.",
        )
    if accounts.amounts.sustainable_ebitda is None:
        return Text(
            "EBITDA is not known; add the income statement of the latest period.",
            "EBITDA není známa; doplňte výkaz zisku a ztráty za poslední období.",
        )
    return accounts.missing_rate(exchange_rate)


def _variable_cost_share(amounts: Amounts) -> Decimal | None:
    if amounts.sales is None or amounts.variable_costs is None:
        return None
    if amounts.sales <= 0:
        return ZERO
    # Costs that swallow all sales cannot all follow them, and would make a fall in sales look harmless.
    share = max(amounts.variable_costs / amounts.sales, ZERO)
    return round(share, 4) if share < 1 else None
