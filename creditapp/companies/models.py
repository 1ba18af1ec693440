from typing import Any

from django.db import models
from django.db.models import QuerySet
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from analysis.peers.nace import Activity, activities
from analysis.peers.spelling import NAME_KEY_LENGTH, czech_order, folded, name_key
from creditapp.storage.prepared import prepared

SORT_KEY_LENGTH = 120
# The name of each company that the demo invents begins with the Czech for "made-up".
MADE_UP_PREFIX = "Smyšlen"
INDEXES = ("search_text", "sort_key", "name_key")
NAMES_LIQUIDATION = models.Q(search_text__contains="likvidaci")


class CompanyQuerySet(models.QuerySet["Company"]):
    def matching(self, words: str) -> "CompanyQuerySet":
        """Companies whose name or IČO holds every one of the words, whatever their accents."""
        return self.filter(*[models.Q(search_text__contains=word) for word in folded(words).split()])


class Company(models.Model):
    name = models.CharField(_("name"), max_length=255)
    ico = models.CharField(_("IČO"), max_length=8, blank=True)
    seat = models.CharField(_("seat"), max_length=255, blank=True)
    # The `digits` of an Activity.
    nace = models.CharField(_("main activity (CZ-NACE)"), max_length=6, blank=True, db_index=True)
    nace_edition = models.PositiveSmallIntegerField(
        _("CZ-NACE edition"), choices=[(2008, "2008"), (2025, "2025")], default=2008
    )
    employees = models.PositiveIntegerField(_("employees"), null=True, blank=True)
    is_sample = models.BooleanField(default=False)
    # Named for statements of which no figure has been typed yet. It is not listed, and lapses if it stays empty.
    is_provisional = models.BooleanField(default=False)
    # Goes up whenever something that the analysis rests on changes.
    revision = models.PositiveIntegerField(default=0)
    search_text = models.TextField(editable=False)
    sort_key = models.CharField(max_length=SORT_KEY_LENGTH, editable=False, db_index=True)
    name_key = models.CharField(max_length=NAME_KEY_LENGTH, editable=False, db_index=True, default="")
    created_at = models.DateTimeField(default=timezone.now)

    objects = CompanyQuerySet.as_manager()

    class Meta:
        ordering = ("sort_key", "pk")
        indexes = (models.Index(fields=["id"], condition=NAMES_LIQUIDATION, name="companies_in_liquidation"),)
        constraints = (
            models.UniqueConstraint(
                fields=["ico"],
                condition=~models.Q(ico=""),
                name="one_company_per_ico",
                violation_error_message=_("Another company already has this IČO."),
            ),
        )

    def __str__(self) -> str:
        return self.name

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.index_name()
        super().save(*args, **kwargs)

    def get_absolute_url(self) -> str:
        return reverse("company_pages:overview", args=[self.pk])

    @property
    def is_made_up(self) -> bool:
        return self.is_sample and self.name.startswith(MADE_UP_PREFIX)

    @property
    def activity(self) -> Activity | None:
        return activities(self.nace_edition).get(self.nace)

    def index_name(self) -> None:
        """Fill the search and sort columns. `bulk_create` does not save, so call this before it."""
        self.search_text = folded(f"{self.name} {self.ico}")
        self.sort_key = czech_order(self.name)[:SORT_KEY_LENGTH]
        self.name_key = name_key(self.name)


def stored_company(company_id: int, *, locked: bool = False) -> Company:
    """As it is now. A lock lasts until the transaction ends."""
    for company in _companies(company_id, locked):
        return company
    raise Company.DoesNotExist


@prepared
def _companies(company_id: int, locked: bool) -> QuerySet[Company]:
    companies = Company.objects.filter(pk=company_id).order_by()
    return companies.select_for_update() if locked else companies


class FormerCompany(models.Model):
    """A company that was merged into another. Its id and its name still lead there."""

    id = models.BigIntegerField(primary_key=True)
    name_key = models.CharField(max_length=NAME_KEY_LENGTH, db_index=True)
    merged_into = models.ForeignKey(Company, models.CASCADE, related_name="+")

    def __str__(self) -> str:
        return f"{self.pk} in {self.merged_into_id}"
