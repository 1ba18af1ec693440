"""What the register adds to the lender's figures, so that the company's pages agree with its applications."""

from collections.abc import Mapping
from datetime import date
from decimal import Decimal

from analysis.indicators import evaluate, frame_of
from analysis.indicators.inputs import LEASE_LIABILITIES
from analysis.indicators.lender import OTHER_LOANS, OWED_TO_OWNERS, SUBORDINATED_DEBT
from analysis.lending import DebtKind
from analysis.lending.accounts import CROWN
from analysis.lending.units import ZERO
from analysis.statements import THOUSANDS, CompanyStatements
from creditapp.companies.models import Company
from creditapp.debts.register import register_of

ByPeriod = Mapping[date, Mapping[str, Decimal]]


def with_registered(inputs: ByPeriod, company: Company, statements: CompanyStatements) -> ByPeriod:
    """Leases and subordinated debt of the latest period. A figure that somebody entered for it stands."""
    latest = statements.periods[-1]
    debts = register_of(company, latest.end).listed()
    if not debts or latest.currency != CROWN:
        return inputs
    subordinated = sum((min(debt.balance, debt.reported) for debt in debts if debt.subordinated), ZERO) / THOUSANDS
    if subordinated:
        # Only what the balance sheet shows can be moved from its debt to its net worth.
        owed = evaluate(frame_of(statements)).result(OWED_TO_OWNERS + OTHER_LOANS, -1).value
        subordinated = min(subordinated, Decimal(str(owed or 0)))
    leases = sum((debt.reported for debt in debts if debt.kind == DebtKind.LEASE), ZERO) / THOUSANDS
    found = {
        key: value
        for key, value in ((LEASE_LIABILITIES.key, leases), (SUBORDINATED_DEBT.key, subordinated))
        if value > 0
    }
    return {**inputs, latest.end: {**found, **inputs.get(latest.end, {})}}
