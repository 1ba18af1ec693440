"""What an approver decides, and what a decision must contain."""

from dataclasses import dataclass, replace
from datetime import date, timedelta

from django.utils.translation import gettext as _

from analysis.lending import Covenant, Recommendation
from analysis.text import Text, day
from creditapp.applications.models import DecisionOutcome
from creditapp.ui.refusals import FieldRefused

# Stricter terms than recommended need no excuse. A referral leaves declining open, but an approval needs its reason.
AGAINST = {
    Recommendation.APPROVE: (DecisionOutcome.DECLINE,),
    Recommendation.APPROVE_WITH_CONDITIONS: (DecisionOutcome.APPROVE, DecisionOutcome.DECLINE),
    Recommendation.REFER: (DecisionOutcome.APPROVE, DecisionOutcome.APPROVE_WITH_CONDITIONS),
    Recommendation.DECLINE: (DecisionOutcome.APPROVE, DecisionOutcome.APPROVE_WITH_CONDITIONS),
}


@dataclass(frozen=True)
class DecisionTerms:
    """Without `valid_until` an approval lasts as long as the policy allows."""

    outcome: DecisionOutcome
    reasons: str
    override_reason: str = ""
    conditions: tuple[Text, ...] = ()
    covenants: tuple[Covenant, ...] = ()
    valid_until: date | None = None
    # The ruling on the grade that the analyst proposes, if there is one.
    accepts_grade: bool | None = None


def completed(terms: DecisionTerms, recommendation: Recommendation, today: date, valid_days: int) -> DecisionTerms:
    """The terms as they are stored; raises RefusedField if they are incomplete or contradictory."""
    if not terms.reasons.strip():
        raise FieldRefused("reasons", _("Give the reasons for the decision."))
    is_override = terms.outcome in AGAINST[recommendation]
    if is_override and not terms.override_reason.strip():
        raise FieldRefused("override_reason", _("This goes against the policy's recommendation; say why."))
    _check_conditions(terms)
    terms = replace(terms, override_reason=terms.override_reason.strip() if is_override else "")
    if terms.outcome == DecisionOutcome.DECLINE:
        return replace(terms, covenants=(), valid_until=None)
    latest = today + timedelta(valid_days)
    valid_until = terms.valid_until or latest
    if not today <= valid_until <= latest:
        raise FieldRefused("valid_until", _("The policy allows a date from today to %(day)s.") % {"day": day(latest)})
    return replace(terms, valid_until=valid_until)


def _check_conditions(terms: DecisionTerms) -> None:
    is_conditional = terms.outcome == DecisionOutcome.APPROVE_WITH_CONDITIONS
    if is_conditional and not terms.conditions:
        raise FieldRefused("conditions", _("An approval with conditions needs at least one condition."))
    if terms.conditions and not is_conditional:
        raise FieldRefused("conditions", _("Only an approval with conditions can have conditions."))
