"""What an approver decides, and what a decision must contain."""

from dataclasses import dataclass, replace
from datetime import date, timedelta

from analysis.lending import Covenant, Recommendation
from analysis.lending.records import require
from analysis.text import Text, day
from creditapp.applications.models import Outcome

# Stricter terms than recommended need no excuse. A referral leaves declining open, but an approval needs its reason.
AGAINST = {
    Recommendation.APPROVE: (Outcome.DECLINE,),
    Recommendation.APPROVE_WITH_CONDITIONS: (Outcome.APPROVE, Outcome.DECLINE),
    Recommendation.REFER: (Outcome.APPROVE, Outcome.APPROVE_WITH_CONDITIONS),
    Recommendation.DECLINE: (Outcome.APPROVE, Outcome.APPROVE_WITH_CONDITIONS),
}


@dataclass(frozen=True)
class Ruling:
    """Without `valid_until` an approval lasts as long as the policy allows."""

    outcome: Outcome
    reasons: str
    override_reason: str = ""
    conditions: tuple[Text, ...] = ()
    covenants: tuple[Covenant, ...] = ()
    valid_until: date | None = None


def completed(ruling: Ruling, recommendation: Recommendation, today: date, valid_days: int) -> Ruling:
    """The ruling as it is stored; raises RefusedField for one that is incomplete or contradicts itself."""
    require(bool(ruling.reasons.strip()), "reasons", "Give the reasons for the decision.", "Uveďte důvody rozhodnutí.")
    is_override = ruling.outcome in AGAINST[recommendation]
    require(
        not is_override or bool(ruling.override_reason.strip()),
        "override_reason",
        "This goes against the policy's recommendation; say why.",
        "Rozhodnutí se odchyluje od doporučení úvěrové politiky; uveďte proč.",
    )
    _check_conditions(ruling)
    ruling = replace(ruling, override_reason=ruling.override_reason.strip() if is_override else "")
    if ruling.outcome == Outcome.DECLINE:
        return replace(ruling, covenants=(), valid_until=None)
    latest = today + timedelta(valid_days)
    valid_until = ruling.valid_until or latest
    require(
        today <= valid_until <= latest,
        "valid_until",
        f"The policy allows a date from today to {day(latest).en}.",
        f"Úvěrová politika připouští datum ode dneška do {day(latest).cs}.",
    )
    return replace(ruling, valid_until=valid_until)


def _check_conditions(ruling: Ruling) -> None:
    is_conditional = ruling.outcome == Outcome.APPROVE_WITH_CONDITIONS
    require(
        bool(ruling.conditions) or not is_conditional,
        "conditions",
        "An approval with conditions needs at least one condition.",
        "Schválení s podmínkami vyžaduje alespoň jednu podmínku.",
    )
    require(
        is_conditional or not ruling.conditions,
        "conditions",
        "Only an approval with conditions can have conditions.",
        "Podmínky může mít jen schválení s podmínkami.",
    )
