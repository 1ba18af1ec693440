"""Tests a loan against a company: schedule, ability to repay, collateral, insolvency and the credit policy."""

from analysis.lending.appraisal import Appraisal
from analysis.lending.collateral import Collateral, CollateralKind
from analysis.lending.covenants import Covenant, CovenantMetric
from analysis.lending.existing import DebtKind, ExistingDebt
from analysis.lending.insolvency.stages import InsolvencyStatus, Stage
from analysis.lending.loans import Frequency, Loan, PlannedRepayment, Product, Repayment
from analysis.lending.policy import DEFAULT_POLICY, RULES, Policy, Recommendation, RuleSetting, StressSettings
from analysis.lending.records import Choice, RefusedField, from_json, to_json
from analysis.lending.request import Assumptions, LoanRequest
from analysis.lending.rules import RuleResult, RuleState
from analysis.lending.schedules import Schedule, schedule_of
from analysis.lending.units import Unit

__all__ = [
    "DEFAULT_POLICY",
    "RULES",
    "Appraisal",
    "Assumptions",
    "Choice",
    "Collateral",
    "CollateralKind",
    "Covenant",
    "CovenantMetric",
    "DebtKind",
    "ExistingDebt",
    "Frequency",
    "InsolvencyStatus",
    "Loan",
    "LoanRequest",
    "PlannedRepayment",
    "Policy",
    "Product",
    "Recommendation",
    "RefusedField",
    "Repayment",
    "RuleResult",
    "RuleSetting",
    "RuleState",
    "Schedule",
    "Stage",
    "StressSettings",
    "Unit",
    "from_json",
    "schedule_of",
    "to_json",
]
