"""Which reviews and repayments wait for whom."""

from datetime import date
from typing import NamedTuple

from django.db.models import Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from creditapp.accounts.models import User
from creditapp.accounts.permissions import Ability, may
from creditapp.companies.access import rows_for
from creditapp.monitoring.models import REVIEW_NOTICE, WatchedLoan, reviews_due_by
from creditapp.reviews.authority import why_cannot_continue, why_cannot_decide
from creditapp.reviews.dossier import ReviewDossier
from creditapp.reviews.models import Review
from creditapp.storage.prepared import Rows


class LoanQueue(NamedTuple):
    heading: str
    loans: Rows[WatchedLoan] | list[WatchedLoan]
    is_to_do: bool = True

    @property
    def size(self) -> int:
        return len(self.loans) if isinstance(self.loans, list) else self.loans.count()


def review_queues(user: User) -> list[LoanQueue]:
    if not may(user, Ability.PREPARE):
        return []
    submitted = rows_for(user, _submitted)
    decidable = [loan for loan in submitted if _is_for(user, loan.pk)]
    own = [loan for loan in rows_for(user, _submitted_by, user) if loan not in decidable]
    return [
        LoanQueue(_("Reviews for you to decide"), decidable),
        LoanQueue(_("Reviews to prepare"), rows_for(user, _to_prepare, timezone.localdate() + REVIEW_NOTICE)),
        LoanQueue(_("Repayments to confirm"), list(rows_for(user, _marked_by_others, user))),
        LoanQueue(_("Reviews waiting for somebody else's decision"), own, is_to_do=False),
    ]


def _reviewed_yearly() -> QuerySet[WatchedLoan]:
    running = WatchedLoan.objects.filter(ended_at=None, review_on__isnull=False)
    return running.select_related("company").order_by("review_on", "pk")


def _under_review(state: Review.State, **conditions: object) -> Q:
    return Q(pk__in=Review.objects.filter(state=state, **conditions).values("loan"))


def _submitted() -> QuerySet[WatchedLoan]:
    return _reviewed_yearly().filter(_under_review(Review.State.SUBMITTED))


def _submitted_by(user: User) -> QuerySet[WatchedLoan]:
    return _reviewed_yearly().filter(_under_review(Review.State.SUBMITTED, preparers=user))


def _to_prepare(due_by: date) -> QuerySet[WatchedLoan]:
    wanted = Q(pk__in=reviews_due_by(due_by)) | _under_review(Review.State.RETURNED)
    return _reviewed_yearly().filter(wanted).exclude(_under_review(Review.State.SUBMITTED))


def _marked_by_others(user: User) -> QuerySet[WatchedLoan]:
    marked = WatchedLoan.objects.filter(marked_repaid_by__isnull=False)
    return marked.exclude(marked_repaid_by=user).select_related("company")


def _is_for(user: User, loan_id: int) -> bool:
    if not may(user, Ability.DECIDE):
        return False
    dossier = ReviewDossier(loan_id)
    if dossier.review is None or why_cannot_decide(user, dossier):
        return False
    return not why_cannot_continue(user, dossier, dossier.review.proposal)
