"""A borrower's earnings set against all its debt: the ground that cover, stresses and projection share."""

from dataclasses import dataclass, replace
from decimal import Decimal

from analysis.lending.accounts import Accounts, Amounts
from analysis.lending.commitments import Commitments, commitments_of
from analysis.lending.existing import Reconciliation, reconcile
from analysis.lending.loans import Loan
from analysis.lending.request import LoanRequest
from analysis.lending.service import DebtMonth, added, months_of_loan, months_of_obligations, twelve_month_sums
from analysis.lending.units import ZERO, to_haler
from analysis.text import Text

SHORT_PERIOD = Text(
    "The period is shorter than a year, and its earnings suffice only when scaled up to one.",
    "Období je kratší než rok a jeho výsledky postačují jen po přepočtu na celý rok.",
)


@dataclass(frozen=True, slots=True)
class DebtPosition:
    """All in crowns. `ebitda` is before lease payments that count as debt service; `unknown` says why no cover is."""

    loan: Loan
    amounts: Amounts
    ebitda: Decimal | None
    variable_cost_share: Decimal | None
    reconciliation: Reconciliation
    commitments: Commitments
    existing: list[DebtMonth]
    new: list[DebtMonth]
    all_debt: list[DebtMonth]
    unknown: Text | None
    share_of_year: Decimal

    def heaviest_service(self, rate_rise: Decimal = ZERO) -> Decimal:
        return to_haler(max(twelve_month_sums(self.all_debt, self.loan, rate_rise)))

    @property
    def contribution(self) -> Decimal | None:
        """What sales leave after the costs that follow them."""
        if self.amounts.sales is None or self.variable_cost_share is None:
            return None
        return max(self.amounts.sales, ZERO) * (1 - self.variable_cost_share)

    @property
    def net_debt(self) -> Decimal | None:
        """With the new loan drawn and spent."""
        if self.commitments.owed is None or self.amounts.cash is None:
            return None
        return self.commitments.owed + self.loan.amount - self.amounts.cash


def position_of(accounts: Accounts | None, request: LoanRequest) -> DebtPosition:
    amounts = accounts.in_crowns(request.exchange_rate) if accounts else Amounts()
    if request.subsidies is not None:
        amounts = replace(amounts, subsidies=request.subsidies)
    reconciliation = reconcile(request.existing, amounts.financial_debt)
    commitments = commitments_of(request.existing, amounts, reconciliation)
    existing = months_of_obligations(commitments.kept + commitments.possible, request.loan)
    new = months_of_loan(request.loan)
    stated_share = request.assumptions.variable_cost_share
    return DebtPosition(
        loan=request.loan,
        amounts=amounts,
        ebitda=None if amounts.ebitda is None else to_haler(amounts.ebitda + commitments.leases_in_costs),
        variable_cost_share=_variable_cost_share(amounts) if stated_share is None else stated_share,
        reconciliation=reconciliation,
        commitments=commitments,
        existing=existing,
        new=new,
        all_debt=added([existing, new]),
        unknown=why_no_earnings(accounts, request.exchange_rate) or commitments.unknown,
        share_of_year=accounts.share_of_year if accounts else Decimal(1),
    )


def why_no_earnings(accounts: Accounts | None, exchange_rate: Decimal | None) -> Text | None:
    if accounts is None:
        return Text(
            "There are no statements for a period that ended by the date of the application.",
            "Nejsou k dispozici výkazy za období, které skončilo do dne žádosti.",
        )
    if accounts.amounts.ebitda is None and accounts.amounts.sales is not None:
        return Text(
            "EBITDA is not known: the income statement does not show depreciation, interest or profit before tax. "
            "Complete it; for one by function, add the cash-flow statement.",
            "EBITDA není známa: výkaz zisku a ztráty neuvádí odpisy, úroky nebo výsledek před zdaněním. "
            "Doplňte jej; při účelovém členění přidejte přehled o peněžních tocích.",
        )
    if accounts.amounts.ebitda is None:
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
