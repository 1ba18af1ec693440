from django.conf import settings
from django.db import models
from django.utils import timezone

from analysis.lending import DebtKind, ExistingDebt, Loan
from analysis.stored import load
from creditapp.companies.models import Company


class DebtList(models.Model):
    """What is known of a company's register as a whole."""

    company = models.OneToOneField(Company, models.CASCADE, related_name="debt_list")
    # Goes up with every change, so that a change made from an outdated page can be refused.
    version = models.PositiveIntegerField(default=0)
    # Somebody has listed the debts, or said that there are none. Loans granted here do not make a list.
    is_listed = models.BooleanField(default=False)
    # The principal of all the loans together that falls due within a year, in crowns.
    principal_due = models.DecimalField(max_digits=16, decimal_places=2, null=True)
    # The latest balance sheet when the list was drawn up.
    period_end = models.DateField(null=True)
    # The file or the application that the list was taken from.
    source = models.CharField(max_length=255, blank=True)
    in_thousands = models.BooleanField(default=False)
    changed_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    changed_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"{self.company_id} at version {self.version}"


class Debt(models.Model):
    """One loan, line or lease. It has either `terms`, as entered, or `granted`, whose schedule gives them."""

    company = models.ForeignKey(Company, models.CASCADE, related_name="debts")
    position = models.PositiveIntegerField(default=0)
    # An ExistingDebt.
    terms = models.JSONField(null=True)
    # The Loan of the application that `reference` names.
    granted = models.JSONField(null=True)
    reference = models.CharField(max_length=60, blank=True)
    # The references of the applications that would repay it.
    refinanced_in = models.JSONField(default=list)

    class Meta:
        ordering = ("position", "pk")

    def __str__(self) -> str:
        return f"{self.company_id}: {self.position}"

    @property
    def entered(self) -> ExistingDebt:
        return load(ExistingDebt, self.terms or {})

    @property
    def is_line(self) -> bool:
        return load(Loan, self.granted).is_line if self.granted else self.entered.kind is DebtKind.CREDIT_LINE
