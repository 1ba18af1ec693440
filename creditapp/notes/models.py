from django.conf import settings
from django.db import models
from django.utils import timezone

from analysis.notes import Notes, PageText
from analysis.stored import load, load_text
from creditapp.filings.models import Document


class Reading(models.Model):
    """How far a document's pages have been read, and what the program found in them."""

    document = models.OneToOneField(Document, models.CASCADE, primary_key=True, related_name="reading")
    # 0 for a format without running text, such as a workbook.
    page_count = models.PositiveIntegerField()
    is_finished = models.BooleanField(default=False)
    found = models.JSONField(null=True)
    # A digest of the finder and the statements that gave `found`.
    found_with = models.CharField(max_length=64, blank=True)
    # For a file without statements: the period that an analyst says it is for.
    chosen_end = models.DateField(null=True)

    def __str__(self) -> str:
        return self.document.name

    @property
    def notes(self) -> Notes:
        return load(Notes, self.found) if self.found else Notes()


class Page(models.Model):
    document = models.ForeignKey(Document, models.CASCADE, related_name="pages")
    number = models.PositiveIntegerField()
    # A PageText as JSON; empty where the page could not be read.
    content = models.TextField(blank=True)
    search_text = models.TextField(blank=True)

    class Meta:
        ordering = ("number",)
        constraints = (models.UniqueConstraint(fields=["document", "number"], name="each_page_once"),)

    def __str__(self) -> str:
        return f"{self.document.name}, {self.number}"

    def load(self) -> PageText:
        return load_text(PageText, self.content) if self.content else PageText(self.number)


class FactReview(models.Model):
    """A person's last word on one fact of one document. The audit trail has the earlier ones."""

    document = models.ForeignKey(Document, models.CASCADE, related_name="fact_reviews")
    key = models.CharField(max_length=40)
    # A FactState.
    outcome = models.CharField(max_length=10)
    # The Fact that was confirmed, typed or dismissed.
    fact = models.JSONField()
    # The Fact that the program had found at the time, so that a later, different finding is shown again.
    found = models.JSONField(null=True)
    reason = models.TextField(blank=True)
    by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = (models.UniqueConstraint(fields=["document", "key"], name="one_review_per_fact"),)

    def __str__(self) -> str:
        return f"{self.key} {self.outcome}"
