from django.db import models
from django.utils import timezone


class Submission(models.Model):
    """A request that is being carried out, or was, with the answer that a repeat of it gets."""

    key = models.CharField(max_length=64, primary_key=True)
    # What it changes, while it runs. Others that would change the same wait for their turn.
    subject = models.CharField(max_length=64, null=True, unique=True)  # noqa: DJ001 (nulls do not collide)
    answer = models.JSONField(null=True)
    started_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return self.key
