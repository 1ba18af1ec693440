from django.conf import settings
from django.db import models
from django.utils import timezone

from creditapp.jobs.models import Job


class ScorecardVersion(models.Model):
    """The latest grades the companies; before the first, the shipped scorecard does."""

    number = models.PositiveIntegerField(unique=True)
    scorecard = models.JSONField()
    # Grades the portfolio again.
    job = models.ForeignKey(Job, models.PROTECT, related_name="+")
    adopted_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    adopted_at = models.DateTimeField(default=timezone.now)

    class Meta:
        # Released under this label, so its migrations are in `benchmarks`.
        app_label = "benchmarks"
        ordering = ("-number",)

    def __str__(self) -> str:
        return str(self.number)
