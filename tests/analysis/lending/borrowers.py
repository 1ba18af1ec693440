"""A made-up, sound borrower with round figures, which each test spoils in one respect."""

from dataclasses import fields, replace
from datetime import date
from decimal import Decimal

from analysis.lending import DEFAULT_POLICY, Frequency, InsolvencyStatus, Loan, LoanRequest
from analysis.lending.accounts import Accounts, Amounts
from analysis.lending.appraisal import appraise_accounts

ON = date(2025, 6, 30)
CHECKED = InsolvencyStatus(checked_on=ON)
MILLIONS = {
    "sales": 100,
    "variable_costs": 60,
    "ebitda": 15,
    "depreciation": 4,
    "interest_expense": 0.5,
    "net_profit": 8,
    "operating_cash_flow": 12,
    "total_assets": 80,
    "fixed_assets": 40,
    "inventories": 15,
    "receivables": 20,
    "cash": 5,
    "equity": 50,
    "share_capital": 10,
    "liabilities": 30,
    "long_term_liabilities": 10,
    "short_term_liabilities": 20,
    "financial_debt": 10,
    "long_term_debt": 10,
    "turnover": 102,
}


def million(count):
    return None if count is None else Decimal(str(count)) * 1_000_000


def accounts(year=2024, **changes):
    """Amounts are changed in millions."""
    names = {field.name for field in fields(Amounts)}
    amounts = Amounts(**{name: million(value) for name, value in (MILLIONS | changes).items() if name in names})
    sound = Accounts(
        date(year, 12, 31),
        amounts,
        equity_ratio=0.625,
        current_ratio=2.0,
        interest_cover=22.0,
        risk_grade="B",
        quartile_grade=2.0,
    )
    return replace(sound, **{name: value for name, value in changes.items() if name not in names})


def loan(**changes):
    """Free of interest, it costs a round 2 million a year."""
    terms = {"amount": million(10), "rate": Decimal(0), "months": 60, "start": ON, "frequency": Frequency.QUARTERLY}
    return Loan(**terms | changes)


def request(**changes):
    return LoanRequest(**{"loan": loan(), "on": ON, "insolvency": CHECKED, **changes})


def appraisal(latest=None, policy=DEFAULT_POLICY, **changes):
    return appraise_accounts([accounts(2023), latest or accounts()], request(**changes), policy)


def fired(result):
    return [rule.key for rule in result.fired]
