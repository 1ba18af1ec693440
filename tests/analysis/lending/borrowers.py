"""A made-up, sound borrower with round figures, which each test spoils in one respect."""

from dataclasses import fields, replace
from datetime import date
from decimal import Decimal

from analysis.lending import DEFAULT_POLICY, DebtKind, ExistingDebt, Frequency, InsolvencyStatus, Loan, LoanRequest
from analysis.lending.accounts import Accounts, Amounts
from analysis.lending.appraisal import appraise_accounts
from analysis.notes import Fact, FactKey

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
    "trade_receivables": 18,
    "trade_payables": 12,
    "sundry_income": 0,
    "other_debt": 0,
    "excess_till_cash": 0,
    "working_capital_need": 21,
    "overdue_payables": 0,
}
# Unless a test says otherwise, the lender finds nothing to take off the filed figures.
AS_FILED = {
    "operating_ebitda": "ebitda",
    "mean_ebitda": "operating_ebitda",
    "sustainable_ebitda": "operating_ebitda",
    "borrowings": "financial_debt",
    "total_debt": "borrowings",
    "available_cash": "cash",
    "tangible_net_worth": "equity",
}
CLEAN_REPORT = {
    key: Fact(key, value)
    for key, value in {
        FactKey.AUDIT_OPINION: "unqualified",
        FactKey.GOING_CONCERN_DOUBT: "no",
        FactKey.OVERDUE_TO_STATE: "0",
        FactKey.PLEDGES: "no",
        FactKey.GUARANTEES_GIVEN: "no",
    }.items()
}


def million(count):
    return None if count is None else Decimal(str(count)) * 1_000_000


def accounts(year=2024, **changes):
    """Amounts are changed in millions."""
    names = {field.name for field in fields(Amounts)}
    figures = MILLIONS | changes
    for name, filed in AS_FILED.items():
        figures.setdefault(name, figures[filed])
    amounts = Amounts(**{name: million(value) for name, value in figures.items() if name in names})
    sound = Accounts(
        date(year, 12, 31),
        amounts,
        equity_ratio=0.625,
        current_ratio=2.0,
        interest_cover=22.0,
        risk_grade="B",
        quartile_grade=2.0,
        facts=CLEAN_REPORT,
    )
    return replace(sound, **{name: value for name, value in changes.items() if name not in names})


def loan(**changes):
    """Free of interest, it costs a round 2 million a year."""
    terms = {"amount": million(10), "rate": Decimal(0), "months": 60, "start": ON, "frequency": Frequency.QUARTERLY}
    return Loan(**terms | changes)


def request(**changes):
    return LoanRequest(**{"loan": loan(), "on": ON, "insolvency": CHECKED, **changes})


def appraisal(latest=None, policy=DEFAULT_POLICY, **changes):
    """Unless `existing` is given, its one loan is listed and costs 2.5 million a year."""
    loans = (ExistingDebt("Banka", DebtKind.TERM_LOAN, million(10), Decimal("0.05"), million(2)),)
    return appraise_accounts([accounts(2023), latest or accounts()], request(**{"existing": loans} | changes), policy)


def rule(result, key):
    return next(one for one in result.rules if one.key == key)


def fired(result):
    return [rule.key for rule in result.fired]
