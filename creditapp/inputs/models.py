from django.conf import settings
from django.db import models
from django.utils import timezone

from analysis.indicators import Adjustment, Overrule
from creditapp.companies.models import Company


class EnteredFigure(models.Model):
    """An input that the statements lack, or a cost-of-equity parameter, for one period of one company."""

    company = models.ForeignKey(Company, models.CASCADE, related_name="entered_figures")
    end = models.DateField()
    key = models.CharField(max_length=40)
    value = models.DecimalField(max_digits=18, decimal_places=6)

    class Meta:
        constraints = (models.UniqueConstraint(fields=["company", "end", "key"], name="one_entered_figure"),)

    def __str__(self) -> str:
        return f"{self.key} {self.end}"


class ReasonedAmount(models.Model):
    """An analyst's amount, in thousands, for one period, with the reason for it."""

    end = models.DateField()
    amount = models.DecimalField(max_digits=15, decimal_places=3)
    reason = models.TextField()
    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        abstract = True
        ordering = ("end", "pk")


class CompanyAdjustment(ReasonedAmount):
    company = models.ForeignKey(Company, models.CASCADE, related_name="adjustments")
    kind = models.CharField(max_length=40)

    def __str__(self) -> str:
        return f"{self.kind} {self.end}"

    @property
    def adjustment(self) -> Adjustment:
        return Adjustment(self.end, self.kind, self.amount, self.reason)


class StepOverrule(ReasonedAmount):
    """For one step from a filed figure to the lender's."""

    company = models.ForeignKey(Company, models.CASCADE, related_name="overrules")
    step = models.CharField(max_length=40)

    def __str__(self) -> str:
        return f"{self.step} {self.end}"

    @property
    def overrule(self) -> Overrule:
        return Overrule(self.end, self.step, self.amount, self.reason)


class BankParameter(models.Model):
    """The bank's own value of a cost-of-equity parameter for periods that end in one year."""

    year = models.PositiveSmallIntegerField()
    # The leading digits of the CZ-NACE codes that it applies to; empty for every company.
    nace = models.CharField(max_length=6, blank=True)
    key = models.CharField(max_length=40)
    value = models.DecimalField(max_digits=18, decimal_places=6)

    class Meta:
        ordering = ("-year", "nace")
        constraints = (models.UniqueConstraint(fields=["year", "nace", "key"], name="one_bank_parameter"),)

    def __str__(self) -> str:
        return f"{self.key} {self.year}"
