from decimal import Decimal

from django.conf import settings
from django.db import models
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils import timezone

from analysis.stored import load
from creditapp.accounts.models import User
from creditapp.applications.models import FrozenVerdict
from creditapp.applications.models import verdict_path as verdict_path  # A migration names it here.
from creditapp.companies.access import records_for
from creditapp.exposure.totals import Exposure
from creditapp.monitoring.models import WatchedLoan
from creditapp.policy.models import PolicyVersion
from creditapp.reviews.rulings import Ruling


class Review(models.Model):
    """The periodic review of a monitored loan, from the analyst's proposal on."""

    class State(models.TextChoices):
        SUBMITTED = "submitted"
        RETURNED = "returned"
        DECIDED = "decided"

    loan = models.ForeignKey(WatchedLoan, models.PROTECT, related_name="reviews")
    state = models.CharField(max_length=10, choices=State, default=State.SUBMITTED)
    # Goes up with every change, so that a step taken from an outdated page can be refused.
    version = models.PositiveIntegerField(default=0)
    # Everybody who wrote or changed the proposal. The four-eyes rule bars them all from deciding.
    preparers = models.ManyToManyField(settings.AUTH_USER_MODEL, related_name="+")
    # A Ruling.
    proposal_data = models.JSONField()
    # Why it was last returned.
    remark = models.TextField(blank=True)
    submitted_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ("-pk",)
        constraints = (
            models.UniqueConstraint(fields=["loan"], condition=~models.Q(state="decided"), name="one_open_review"),
        )

    def __str__(self) -> str:
        return f"{self.loan_id}: {self.state}"

    @property
    def proposal(self) -> Ruling:
        return load(Ruling, self.proposal_data)


class ReviewDecision(models.Model):
    """What was decided and all that it rested on. Database triggers refuse to change or delete it."""

    review = models.OneToOneField(Review, models.PROTECT, related_name="decision")
    # The approver's Ruling, and the analyst's.
    ruling_data = models.JSONField()
    proposal_data = models.JSONField()
    # Of each facility before the decision, in crowns.
    committed_data = models.JSONField()
    exposure_data = models.JSONField()
    # The company's Basis and latest grade, which the next review is compared with. None without statements.
    basis_data = models.JSONField(null=True)
    grade = models.CharField(max_length=1, blank=True)
    policy = models.ForeignKey(PolicyVersion, models.PROTECT, related_name="+")
    decided_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    decided_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ("-pk",)

    def __str__(self) -> str:
        return str(self.ruling.outcome)

    def get_absolute_url(self) -> str:
        return reverse("reviews:decision", args=[self.review_id])

    @property
    def ruling(self) -> Ruling:
        return load(Ruling, self.ruling_data)

    @property
    def proposal(self) -> Ruling:
        return load(Ruling, self.proposal_data)

    @property
    def committed(self) -> list[Decimal]:
        return [Decimal(amount) for amount in self.committed_data]

    @property
    def exposure(self) -> Exposure:
        return load(Exposure, self.exposure_data)


class ReviewVerdict(FrozenVerdict):
    decision = models.ForeignKey(ReviewDecision, models.PROTECT, related_name="files")

    class Meta:
        constraints = (models.UniqueConstraint(fields=["decision", "language"], name="one_review_verdict_each"),)


def decisions_on(loan: WatchedLoan) -> models.QuerySet[ReviewDecision]:
    return ReviewDecision.objects.filter(review__loan=loan).select_related("decided_by").defer("basis_data")


def decision_for(user: User, review_id: int) -> ReviewDecision:
    decisions = records_for(user, ReviewDecision.objects.defer("basis_data"), "review__loan__company")
    return get_object_or_404(decisions, review=review_id)
