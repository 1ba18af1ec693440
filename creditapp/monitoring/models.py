from datetime import date, timedelta
from decimal import Decimal
from functools import lru_cache
from typing import cast

import msgspec
from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.functional import cached_property
from django.utils.translation import gettext_lazy as _

from analysis.lending import Baseline, Covenant, CovenantTest
from analysis.stored import load
from creditapp.accounts.models import User
from creditapp.accounts.permissions import Ability, roles_that
from creditapp.companies.access import records_for
from creditapp.companies.models import Company
from creditapp.monitoring.facilities import Amendment, Facility
from creditapp.ui.model_fields import BilingualField

REVIEW_MONTHS = 12
REVIEW_NOTICE = timedelta(days=30)


class WatchedLoanQuerySet(models.QuerySet["WatchedLoan"]):
    def running(self) -> "WatchedLoanQuerySet":
        return self.filter(ended_at=None)

    def owed(self) -> "WatchedLoanQuerySet":
        """With those that only one person has said to be repaid."""
        return self.filter(models.Q(ended_at=None) | models.Q(marked_repaid_by__isnull=False))

    def settled(self) -> "WatchedLoanQuerySet":
        return self.filter(ended_at__isnull=False, marked_repaid_by=None)

    def ended_after_a_review(self) -> "WatchedLoanQuerySet":
        return self.settled().filter(reviews__decision__isnull=False).distinct()


class WatchedLoan(models.Model):
    """The facilities of one approval or registration, with a copy of what was known when they were approved."""

    company = models.ForeignKey(Company, models.CASCADE, related_name="watched_loans")
    reference = models.CharField(max_length=60, unique=True)
    url = models.CharField(max_length=200)
    approved = models.JSONField()
    # The grade of the approval's period by the scorecard with this checksum, which later grades are compared with.
    starting_grade = models.CharField(max_length=1, blank=True)
    scorecard_sha256 = models.CharField(max_length=64, blank=True)
    is_signed = models.BooleanField(default=False)
    covenant_tests = models.JSONField(default=list)
    latest_period_end = models.DateField(null=True)
    # An Amendment for each facility, once any has one.
    amendments = models.JSONField(default=list)
    # Empty once all of it has been refinanced.
    review_on = models.DateField(null=True, db_index=True)
    # The last review decided that it is to be repaid by `review_on`.
    is_exiting = models.BooleanField(default=False)
    started_at = models.DateTimeField(default=timezone.now)
    ended_at = models.DateTimeField(null=True, db_index=True)
    # Until a second person confirms the repayment.
    marked_repaid_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")

    objects = WatchedLoanQuerySet.as_manager()

    class Meta:
        ordering = ("company__sort_key", "pk")

    def __str__(self) -> str:
        return self.reference

    @cached_property
    def baseline(self) -> Baseline:
        return _baseline_in(msgspec.json.encode(self.approved))

    @property
    def facilities(self) -> list[Facility]:
        loans = self.baseline.request.facilities
        amendments = [load(Amendment, each) for each in self.amendments] or [Amendment()] * len(loans)
        return [Facility(*pair) for pair in zip(loans, amendments, strict=True)]

    @property
    def maturity(self) -> date:
        return max(facility.maturity for facility in self.facilities)

    @property
    def committed(self) -> Decimal:
        if not self.is_signed:
            return self.baseline.request.total
        return sum((facility.committed(timezone.localdate()) for facility in self.facilities), Decimal(0))

    @property
    def is_review_overdue(self) -> bool:
        return self.review_on is not None and self.review_on < timezone.localdate()

    @property
    def statements_due(self) -> date | None:
        return self.baseline.next_statements_due(self.latest_period_end) if self.latest_period_end else None

    @property
    def latest_tests(self) -> list[CovenantTest]:
        return [load(CovenantTest, test) for test in self.covenant_tests]

    @property
    def untested_covenants(self) -> list[Covenant]:
        """Those in force that no statements have come for yet."""
        tested = [test.covenant for test in self.latest_tests]
        return [covenant for covenant in self.baseline.covenants_at(date.max) if covenant not in tested]


# The portfolio's exposure reads every running loan each time that it is opened.
@lru_cache(maxsize=16_384)
def _baseline_in(stored: bytes) -> Baseline:
    return load(Baseline, msgspec.json.decode(stored))


def watched_companies() -> models.QuerySet[Company]:
    return Company.objects.filter(pk__in=WatchedLoan.objects.filter(ended_at=None).values("company"))


def reviews_due(user: User) -> models.QuerySet[WatchedLoan]:
    """Overdue or due soon, the earliest first."""
    return records_for(user, reviews_due_by(timezone.localdate() + REVIEW_NOTICE))


def reviews_due_by(day: date) -> models.QuerySet[WatchedLoan]:
    due = WatchedLoan.objects.filter(ended_at=None, is_signed=True, review_on__lte=day)
    return due.select_related("company").order_by("review_on", "pk")


class AlertQuerySet(models.QuerySet["Alert"]):
    def visible_to(self, user: User) -> "AlertQuerySet":
        return cast("AlertQuerySet", records_for(user, self))

    def open(self) -> "AlertQuerySet":
        return self.filter(closed_at=None, lapsed_at=None)

    def past(self) -> "AlertQuerySet":
        return self.exclude(closed_at=None, lapsed_at=None)

    def unanswered(self) -> "AlertQuerySet":
        """A response from before it was raised again answered other figures. A severe alert awaits an approver."""
        answers = Response.objects.filter(alert=models.OuterRef("pk"), created_at__gte=models.OuterRef("raised_at"))
        by_approver = models.Exists(answers.filter(created_by__role__in=roles_that(Ability.DECIDE)))
        return self.exclude(by_approver).exclude(models.Exists(answers) & ~models.Q(kind__in=Alert.SEVERE))

    def for_listing(self) -> "AlertQuerySet":
        return self.select_related("company").prefetch_related("responses__created_by")

    def most_severe_first(self) -> "AlertQuerySet":
        ranks = [models.When(kind=kind, then=rank) for rank, kind in enumerate(Alert.Kind)]
        return self.order_by(models.Case(*ranks), "-raised_at", "pk")


class Alert(models.Model):
    """An entry on the watch list. A person closes it, or it lapses with its loan or, unless severe, its cause."""

    class Kind(models.TextChoices):
        INSOLVENCY = "insolvency", _("Insolvency entry")
        BREACH = "breach", _("Covenant breached")
        GRADE = "grade", _("Grade worsened")
        INTERIM = "interim", _("Early warning from an interim")
        OVERDUE = "overdue", _("Statements overdue")
        UNTESTED = "untested", _("Covenant not testable")
        SIGN = "sign", _("Warning sign")

    SEVERE = (Kind.INSOLVENCY, Kind.BREACH)

    company = models.ForeignKey(Company, models.CASCADE, related_name="alerts")
    kind = models.CharField(max_length=12, choices=Kind)
    # Names the cause, so that finding it again raises nothing new.
    key = models.CharField(max_length=120)
    message = BilingualField()
    raised_at = models.DateTimeField(default=timezone.now)
    closed_at = models.DateTimeField(null=True)
    lapsed_at = models.DateTimeField(null=True)
    # Of a severe entry, which removing a file or changing a figure must not clear.
    cause_gone_at = models.DateTimeField(null=True)

    objects = AlertQuerySet.as_manager()

    class Meta:
        constraints = (models.UniqueConstraint(fields=["company", "kind", "key"], name="one_alert_per_cause"),)

    def __str__(self) -> str:
        return str(self.message)

    def get_absolute_url(self) -> str:
        return reverse("monitoring:alert", args=[self.pk])

    @property
    def is_severe(self) -> bool:
        return self.kind in self.SEVERE

    @property
    def latest_response(self) -> "Response | None":
        return next((one for one in self.responses.all() if one.created_at >= self.raised_at), None)

    @property
    def is_open(self) -> bool:
        return not (self.closed_at or self.lapsed_at)

    @property
    def tone(self) -> str:
        return "neutral" if not self.is_open else "bad" if self.is_severe else "watch"


class Response(models.Model):
    class Measure(models.TextChoices):
        CONTACTED = "contacted", _("Borrower contacted")
        WATCHING = "watching", _("Watching more closely")
        TERMS_CHANGED = "terms_changed", _("Terms or collateral changed")
        WORKOUT = "workout", _("Handed over for recovery")
        REMEDIED = "remedied", _("Remedied by the borrower")
        WAIVED = "waived", _("Accepted without action")

    alert = models.ForeignKey(Alert, models.CASCADE, related_name="responses")
    measure = models.CharField(max_length=20, choices=Measure)
    note = models.TextField()
    closes = models.BooleanField()
    created_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ("-pk",)

    def __str__(self) -> str:
        return self.get_measure_display()
