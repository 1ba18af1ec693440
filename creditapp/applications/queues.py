"""What waits for whom."""

from dataclasses import dataclass

from django.db.models import F, Q, QuerySet
from django.utils.translation import gettext as _

from creditapp.accounts.models import User
from creditapp.accounts.permissions import Ability, may, roles_that
from creditapp.applications.authority import why_cannot_approve
from creditapp.applications.contributors import contributed_by
from creditapp.applications.models import Application, State
from creditapp.companies.access import records_for, rows_for
from creditapp.companies.models import Company
from creditapp.policy.versions import current_version
from creditapp.storage.prepared import Rows

MOST_SHOWN = 25
RECENT_DECISIONS = 8
FIGURES_AS_SUBMITTED = Q(submitted_revision=F("company__revision"))
DRAFT = Q(state=State.DRAFT)
WAITING = Q(state=State.SUBMITTED) & FIGURES_AS_SUBMITTED
SENT_BACK = Q(state=State.RETURNED) | Q(state=State.SUBMITTED) & ~FIGURES_AS_SUBMITTED
UNSIGNED = Q(state=State.DECIDED, signed_on=None, decision__valid_until__isnull=False)
Queue = Rows[Application] | list[Application]


@dataclass(frozen=True)
class WorkList:
    heading: str
    count: int
    first: list[Application]


def listed(user: User) -> QuerySet[Application]:
    return records_for(user, _listed())


def listed_of(user: User, company: Company) -> Rows[Application]:
    return rows_for(user, _of_company, company)


def to_do(user: User) -> list[WorkList]:
    if not may(user, Ability.PREPARE):
        return []
    return _filled(
        (_("For you to decide"), _decidable_by(user)),
        (_("To look at again"), rows_for(user, _prepared_by, user, SENT_BACK)),
        (_("Your drafts"), rows_for(user, _prepared_by, user, DRAFT)),
        (_("Approved, contract not yet signed"), rows_for(user, _prepared_by, user, UNSIGNED)),
        (_("Left by people who no longer prepare applications"), rows_for(user, _orphaned)),
    )


def to_follow(user: User) -> list[WorkList]:
    may_decide_own = may(user, Ability.DECIDE) and not current_version().four_eyes
    own = rows_for(user, _prepared_by, user, WAITING)
    waiting = [each for each in own if not (may_decide_own and _is_within_limit(user, each))]
    return _filled(
        (_("Waiting for somebody else's decision"), waiting),
        (_("Latest decisions"), rows_for(user, _decided)[:RECENT_DECISIONS]),
    )


def _decidable_by(user: User) -> Queue:
    if not may(user, Ability.DECIDE):
        return []
    waiting = rows_for(user, _waiting_for, user, current_version().four_eyes)
    return waiting if user.approval_limit is None else [each for each in waiting if _is_within_limit(user, each)]


def _is_within_limit(user: User, application: Application) -> bool:
    limit = user.approval_limit
    return limit is None or (application.amount <= limit and not why_cannot_approve(user, application))


def _filled(*queues: tuple[str, Queue]) -> list[WorkList]:
    counted = ((heading, len(rows) if isinstance(rows, list) else rows.count(), rows) for heading, rows in queues)
    return [WorkList(heading, count, rows[:MOST_SHOWN]) for heading, count, rows in counted if count]


def _listed() -> QuerySet[Application]:
    """Applications with what a list shows of them, less the bulky frozen figures."""
    rows = Application.objects.select_related("company", "author", "decision")
    return rows.defer("decision__appraisal_data", "decision__analysis_data")


def _of_company(company: Company) -> QuerySet[Application]:
    return _listed().filter(company=company)


def _prepared_by(user: User, condition: Q) -> QuerySet[Application]:
    return _listed().filter(condition, preparers=user)


def _orphaned() -> QuerySet[Application]:
    at_work = User.objects.filter(is_active=True, role__in=roles_that(Ability.PREPARE))
    return _listed().exclude(preparers__in=at_work).filter(SENT_BACK | DRAFT | UNSIGNED)


def _waiting_for(user: User, four_eyes: bool) -> QuerySet[Application]:
    waiting = _listed().filter(WAITING).order_by("submitted_at")
    return waiting.exclude(contributed_by(user)) if four_eyes else waiting


def _decided() -> QuerySet[Application]:
    return _listed().filter(decision__isnull=False).order_by("-decision__decided_at")
