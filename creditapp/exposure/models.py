from django.conf import settings
from django.db import models
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from creditapp.accounts.models import User
from creditapp.companies.access import records_for
from creditapp.companies.models import Company
from creditapp.storage.prepared import prepared


class Connection(models.Model):
    """`other` is in one group with `company`, or guarantees its debts."""

    class Kind(models.TextChoices):
        CONTROL = "control", _("Same group: ownership or control")
        DEPENDENCE = "dependence", _("Same group: economic dependence")
        GUARANTOR = "guarantor", _("Guarantor")

    company = models.ForeignKey(Company, models.CASCADE, related_name="connections")
    other = models.ForeignKey(Company, models.CASCADE, related_name="+")
    kind = models.CharField(max_length=12, choices=Kind)
    # The most that a guarantor answers for, in crowns; empty is the whole debt.
    amount = models.DecimalField(max_digits=16, decimal_places=2, null=True)
    note = models.TextField(blank=True)
    created_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ("pk",)

    def __str__(self) -> str:
        return f"{self.company_id}, {self.other_id}: {self.kind}"

    @property
    def is_guarantee(self) -> bool:
        return self.kind == self.Kind.GUARANTOR

    @property
    def subject(self) -> tuple[int, int] | frozenset[int]:
        """Two connections with one subject say the same. A guarantee has a direction, and a group has none."""
        pair = (self.company_id, self.other_id)
        return pair if self.is_guarantee else frozenset(pair)


def connections_of(company_ids: list[int]) -> models.QuerySet[Connection]:
    return Connection.objects.filter(models.Q(company__in=company_ids) | models.Q(other__in=company_ids))


def group_of(company_id: int) -> set[int]:
    """The company and all that are connected to it, directly or through others."""
    members, latest = {company_id}, {company_id}
    while latest:
        latest = {member for pair in _pairs_with(list(latest)) for member in pair} - members
        members |= latest
    return members


@prepared
def _pairs_with(company_ids: list[int]) -> "QuerySet[Connection, tuple[int, int]]":
    return connections_of(company_ids).exclude(kind=Connection.Kind.GUARANTOR).values_list("company", "other")


def links_for(user: User) -> models.QuerySet[Connection]:
    return records_for(user, records_for(user, Connection.objects.select_related("company", "other")), "other")


def links_around(user: User, company: Company) -> models.QuerySet[Connection]:
    """All that hold the company's group together, and the guarantees that it has or gives."""
    in_group = connections_of(list(group_of(company.pk))).exclude(kind=Connection.Kind.GUARANTOR)
    return links_for(user).filter(pk__in=in_group | connections_of([company.pk]))
