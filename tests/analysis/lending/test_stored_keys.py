"""Frozen decisions and policies hold these keys, so none may go."""

import pytest

from analysis import lending
from analysis.lending.policy import RETIRED_RULES, RULES

RELEASED = {
    lending.AssetClass: "fixed_assets inventories receivables cash other",
    lending.CollateralKind: (
        "deposit bank_guarantee real_estate equipment receivables inventories shares guarantee other"
    ),
    lending.CovenantMetric: "debt_service_cover net_debt_to_ebitda equity_ratio current_ratio interest_cover equity",
    lending.DebtKind: "term_loan credit_line lease",
    lending.Frequency: "monthly quarterly yearly",
    lending.LoanProduct: "term_loan overdraft revolving",
    lending.Recommendation: "approve approve_with_conditions refer decline",
    lending.Repayment: "annuity constant_principal progressive bullet manual",
    lending.RuleState: "passed fired unknown not_checked replaced",
    lending.Stage: "none petition insolvent reorganisation reorganised bankruptcy liquidation ended",
}
RELEASED_RULES = (
    "bankruptcy insolvent cover_minimum reorganisation petition negative_equity risk_grade_e "
    "cover_target statement_age statement_errors stressed_cover leverage equity_ratio "
    "risk_grade_d quartile_grade history recent_reorganisation register_check"
)


@pytest.mark.parametrize("kind", RELEASED)
def test_every_released_choice_remains(kind):
    assert set(RELEASED[kind].split()) <= {member.value for member in kind}


def test_every_released_rule_is_in_use_or_retired():
    assert set(RELEASED_RULES.split()) <= {*RULES, *RETIRED_RULES}
