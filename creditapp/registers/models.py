from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from analysis.lending import Stage
from analysis.stored import load
from creditapp.companies.models import Company
from creditapp.registers.ares import Subject
from creditapp.registers.isir import Proceedings
from creditapp.ui.model_fields import BilingualField


class RegisterSource(models.TextChoices):
    HAND = "hand", _("By hand")
    ISIR = "isir", "ISIR"
    ARES = "ares", "ARES"


class StageEntry(models.Model):
    """What was established about a company's insolvency. Entries are never changed; the latest one stands."""

    company = models.ForeignKey(Company, models.CASCADE, related_name="stage_entries")
    # A check holds only for the IČO that the company had at the time.
    ico = models.CharField(max_length=8, blank=True)
    stage_key = models.CharField(max_length=20)
    since = models.DateField(null=True)
    checked_on = models.DateField(null=True)
    case_number = models.CharField(max_length=60, blank=True)
    note = models.TextField(blank=True)
    source = models.CharField(max_length=4, choices=RegisterSource)
    created_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ("-pk",)

    def __str__(self) -> str:
        return str(self.stage.label)

    @property
    def stage(self) -> Stage:
        return Stage(self.stage_key)


class Lookup(models.Model):
    """A register's last answer about a company, and why the latest attempt failed, if it did."""

    company = models.ForeignKey(Company, models.CASCADE, related_name="lookups")
    register = models.CharField(max_length=4, choices=RegisterSource)
    ico = models.CharField(max_length=8)
    answer = models.JSONField(null=True)
    answered_at = models.DateTimeField(null=True)
    asked_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    failure = BilingualField(null=True)
    tried_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = (models.UniqueConstraint(fields=["company", "register", "ico"], name="one_lookup_per_register"),)

    def __str__(self) -> str:
        return f"{self.register} {self.ico}"

    def read_answer(self) -> Subject | tuple[Proceedings, ...] | None:
        return self.proceedings if isinstance(self.answer, list) else self.subject

    @property
    def subject(self) -> Subject | None:
        return load(Subject, self.answer) if self.answer else None

    @property
    def proceedings(self) -> tuple[Proceedings, ...]:
        return tuple(load(Proceedings, one) for one in self.answer or ())


class Scenario(models.Model):
    """What an analyst assumes for the test of reorganisation and for the estimate of recovery."""

    company = models.OneToOneField(Company, models.CASCADE, related_name="insolvency_scenario")
    law_on = models.DateField(null=True)
    debtor = models.JSONField(default=dict)
    recovery = models.JSONField(default=dict)

    def __str__(self) -> str:
        return str(self.company)


class RequestLog(models.Model):
    """The requests of the last day to one register, by all processes together."""

    register = models.CharField(max_length=4, choices=RegisterSource, primary_key=True)
    # Unix times, oldest first.
    sent = models.JSONField(default=list)
    # The register's own Retry-After.
    paused_until = models.FloatField(default=0)

    def __str__(self) -> str:
        return self.register
