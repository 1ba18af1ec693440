"""Whether a company can repay what it owes already."""

from dataclasses import replace

from django.utils import timezone

from analysis.lending import DebtToday, debt_today
from analysis.summary import CompanyAnalysis
from analysis.text import Text
from creditapp.assessments.headline import has_failed
from creditapp.debts.register import Register
from creditapp.policy.versions import current_version
from creditapp.registers.status import insolvency_status

_FAILED = Text(
    "{stage}: past earnings no longer tell whether the debt will be repaid.",
    "{stage}: minulé výsledky už neříkají, zda bude dluh splacen.",
)


def debt_today_of(analysis: CompanyAnalysis, register: Register) -> DebtToday:
    """Of the debts in the register, or else of those that the statements suggest."""
    answer = debt_today(
        analysis,
        timezone.localdate(),
        current_version().policy,
        existing=register.listed(),
        principal_due=register.principal_due,
        other_facilities=register.beyond_estimate(),
        own_principal=register.own_principal(timezone.localdate()),
    )
    status = insolvency_status(register.head.company)
    if has_failed(status):
        return replace(answer, repayable=None, tone="bad", message=_FAILED.format(stage=status.wording))
    return answer
