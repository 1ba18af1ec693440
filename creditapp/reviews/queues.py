"""Which reviews and repayments wait for whom."""

from typing import NamedTuple

from django.db.models import Q, QuerySet
from django.utils.translation import gettext as _

from creditapp.accounts.models import User
from creditapp.accounts.permissions import Ability, may
from creditapp.companies.access import records_for
from creditapp.monitoring.models import WatchedLoan, reviews_due
from creditapp.reviews.authority import why_cannot_continue, why_cannot_decide
from creditapp.reviews.dossier import ReviewDossier
from creditapp.reviews.models import Review


class LoanQueue(NamedTuple):
    heading: str
    loans: QuerySet[WatchedLoan]
    is_to_do: bool = True


def review_queues(user: User) -> list[LoanQueue]:
    if not may(user, Ability.PREPARE):
        return []
    running = records_for(user, WatchedLoan.objects.filter(ended_at=None, review_on__isnull=False))
    running = running.select_related("company").order_by("review_on", "pk")
    submitted = Review.objects.filter(state=Review.State.SUBMITTED, loan__in=running)
    decidable = [pk for pk in submitted.values_list("loan", flat=True) if _is_for(user, pk)]
    returned = Review.objects.filter(state=Review.State.RETURNED).values("loan")
    to_prepare = running.filter(Q(pk__in=reviews_due(user)) | Q(pk__in=returned))
    own = running.filter(pk__in=submitted.filter(preparers=user).values("loan"))
    marked = records_for(user, WatchedLoan.objects.filter(marked_repaid_by__isnull=False)).select_related("company")
    return [
        LoanQueue(_("Reviews for you to decide"), running.filter(pk__in=decidable)),
        LoanQueue(_("Reviews to prepare"), to_prepare.exclude(pk__in=submitted.values("loan"))),
        LoanQueue(_("Repayments to confirm"), marked.exclude(marked_repaid_by=user)),
        LoanQueue(_("Reviews waiting for somebody else's decision"), own.exclude(pk__in=decidable), is_to_do=False),
    ]


def _is_for(user: User, loan_id: int) -> bool:
    if not may(user, Ability.DECIDE):
        return False
    dossier = ReviewDossier(loan_id)
    if dossier.review is None or why_cannot_decide(user, dossier):
        return False
    return not why_cannot_continue(user, dossier, dossier.review.proposal)
