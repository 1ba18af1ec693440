from django.utils import timezone

from analysis.lending import DebtToday, debt_today
from analysis.summary import CompanyAnalysis
from creditapp.debts.register import Register
from creditapp.policy.versions import current_version


def debt_today_of(analysis: CompanyAnalysis, register: Register) -> DebtToday:
    """Whether the debts in the register, or else those that the statements suggest, can be repaid."""
    return debt_today(
        analysis,
        timezone.localdate(),
        current_version().policy,
        existing=register.listed(),
        principal_due=register.principal_due,
        other_facilities=register.beyond_estimate(),
    )
