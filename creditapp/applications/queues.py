"""What waits for whom."""

from dataclasses import dataclass

from django.db.models import F, Q, QuerySet
from django.utils.translation import gettext as _

from creditapp.accounts.models import User
from creditapp.accounts.permissions import Ability, may, roles_that
from creditapp.applications.authority import why_cannot_approve
from creditapp.applications.contributors import contributed_by
from creditapp.applications.models import Application, State
from creditapp.companies.access import records_for
from creditapp.policy.versions import current_version

MOST_SHOWN = 25
RECENT_DECISIONS = 8
FIGURES_AS_SUBMITTED = Q(submitted_revision=F("company__revision"))


@dataclass(frozen=True)
class WorkList:
    heading: str
    count: int
    first: list[Application]


def listed(user: User) -> QuerySet[Application]:
    """Applications with what a list shows of them, less the bulky frozen figures."""
    rows = records_for(user, Application.objects.select_related("company", "author", "decision"))
    return rows.defer("decision__appraisal_data", "decision__analysis_data")


def to_do(user: User) -> list[WorkList]:
    if not may(user, Ability.PREPARE):
        return []
    mine = listed(user).filter(preparers=user)
    unsigned = Q(state=State.DECIDED, signed_on=None, decision__valid_until__isnull=False)
    at_work = User.objects.filter(is_active=True, role__in=roles_that(Ability.PREPARE))
    orphaned = listed(user).exclude(preparers__in=at_work)
    sent_back = Q(state=State.RETURNED) | Q(state=State.SUBMITTED) & ~FIGURES_AS_SUBMITTED
    return _filled(
        (_("For you to decide"), _decidable_by(user).order_by("submitted_at")),
        (_("To look at again"), mine.filter(sent_back)),
        (_("Your drafts"), mine.filter(state=State.DRAFT)),
        (_("Approved, contract not yet signed"), mine.filter(unsigned)),
        (
            _("Left by people who no longer prepare applications"),
            orphaned.filter(sent_back | Q(state=State.DRAFT) | unsigned),
        ),
    )


def to_follow(user: User) -> list[WorkList]:
    waiting = listed(user).filter(FIGURES_AS_SUBMITTED, state=State.SUBMITTED, preparers=user)
    decided = listed(user).filter(decision__isnull=False).order_by("-decision__decided_at")
    return _filled(
        (_("Waiting for somebody else's decision"), waiting.exclude(pk__in=_decidable_by(user).values("pk"))),
        (_("Latest decisions"), decided[:RECENT_DECISIONS]),
    )


def _decidable_by(user: User) -> QuerySet[Application]:
    if not may(user, Ability.DECIDE):
        return Application.objects.none()
    waiting = listed(user).filter(FIGURES_AS_SUBMITTED, state=State.SUBMITTED)
    if current_version().four_eyes:
        waiting = waiting.exclude(contributed_by(user))
    if user.approval_limit is None:
        return waiting
    small_enough = waiting.filter(amount__lte=user.approval_limit)
    return waiting.filter(pk__in=[each.pk for each in small_enough if not why_cannot_approve(user, each)])


def _filled(*queues: tuple[str, QuerySet[Application]]) -> list[WorkList]:
    return [WorkList(heading, count, list(rows[:MOST_SHOWN])) for heading, rows in queues if (count := rows.count())]
