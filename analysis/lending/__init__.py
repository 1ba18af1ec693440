"""Tests a loan against a company: schedule, ability to repay, collateral, insolvency and the credit policy."""

from analysis.lending.appraisal import Appraisal
from analysis.lending.collateral import Collateral, CollateralKind
from analysis.lending.covenants import Covenant, CovenantMetric, CovenantTest
from analysis.lending.existing import DebtKind, ExistingDebt
from analysis.lending.from_analysis import accounts_of, appraise, debt_today, review_loan
from analysis.lending.headline import HeadlineRisk, RiskLevel, headline_risk
from analysis.lending.insolvency.outlook import InsolvencyOutlook, insolvency_outlook
from analysis.lending.insolvency.recovery import AssetClass, Haircuts, RecoveryAssumptions
from analysis.lending.insolvency.reorganisation import DebtorFacts
from analysis.lending.insolvency.stages import OPEN_PROCEEDINGS, InsolvencyStatus, Stage
from analysis.lending.loans import Drawing, Frequency, Loan, LoanProduct, PlannedRepayment, Repayment
from analysis.lending.payment_dates import DayCount
from analysis.lending.plans import Assumptions, ClientPlan, PlanYear, YearAssumptions
from analysis.lending.policy import (
    DEFAULT_POLICY,
    RULES,
    Allowances,
    Policy,
    Recommendation,
    RuleSetting,
    StressSettings,
)
from analysis.lending.request import LoanRequest
from analysis.lending.rescoring import WhatIfResult, what_if
from analysis.lending.reviews import Baseline, PeriodReview, baseline_of
from analysis.lending.rules import RuleResult, RuleState
from analysis.lending.schedules import Schedule, schedule_of
from analysis.lending.today import DebtToday
from analysis.lending.transactions import LoanUse, WhatIf
from analysis.lending.units import LendingUnit
from analysis.text import Choice, RefusedField

__all__ = [
    "DEFAULT_POLICY",
    "OPEN_PROCEEDINGS",
    "RULES",
    "Allowances",
    "Appraisal",
    "AssetClass",
    "Assumptions",
    "Baseline",
    "Choice",
    "ClientPlan",
    "Collateral",
    "CollateralKind",
    "Covenant",
    "CovenantMetric",
    "CovenantTest",
    "DayCount",
    "DebtKind",
    "DebtToday",
    "DebtorFacts",
    "Drawing",
    "ExistingDebt",
    "Frequency",
    "Haircuts",
    "HeadlineRisk",
    "InsolvencyOutlook",
    "InsolvencyStatus",
    "LendingUnit",
    "Loan",
    "LoanProduct",
    "LoanRequest",
    "LoanUse",
    "PeriodReview",
    "PlanYear",
    "PlannedRepayment",
    "Policy",
    "Recommendation",
    "RecoveryAssumptions",
    "RefusedField",
    "Repayment",
    "RiskLevel",
    "RuleResult",
    "RuleSetting",
    "RuleState",
    "Schedule",
    "Stage",
    "StressSettings",
    "WhatIf",
    "WhatIfResult",
    "YearAssumptions",
    "accounts_of",
    "appraise",
    "baseline_of",
    "debt_today",
    "headline_risk",
    "insolvency_outlook",
    "review_loan",
    "schedule_of",
    "what_if",
]
