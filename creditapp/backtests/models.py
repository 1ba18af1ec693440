from django.db import models

from creditapp.jobs.models import Job
from creditapp.portfolio.models import TableUpload


class Trial(models.Model):
    """A back-test on a labelled table. With `fits`, a new scorecard is fitted to part of it and tested on the rest."""

    upload = models.OneToOneField(TableUpload, models.PROTECT, related_name="+")
    sample = models.CharField(max_length=160)
    fits = models.BooleanField()
    is_czech = models.BooleanField()
    job = models.ForeignKey(Job, models.PROTECT, null=True, related_name="+")
    # The number of the version that was in use when the test ran.
    tested_version = models.PositiveIntegerField(null=True)
    back_test = models.JSONField(null=True)
    candidate = models.JSONField(null=True)

    class Meta:
        # Released under this label, so its migrations are in `benchmarks`.
        app_label = "benchmarks"
        ordering = ("-pk",)

    def __str__(self) -> str:
        return self.sample
