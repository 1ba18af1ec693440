from collections.abc import Callable

from django.conf import settings
from django.core.serializers.json import DjangoJSONEncoder
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from analysis.text import Text
from creditapp.ui.model_fields import BilingualField


class Queue(models.TextChoices):
    DEFAULT = "default"
    # Scanned statements, so that they never hold up a short job.
    OCR = "ocr"
    # Long work that nobody is sitting and waiting for, so that it never holds up a scan.
    BULK = "bulk"


class Job(models.Model):
    """A piece of background work. This row is the truth about it; a broker message only wakes a worker."""

    class State(models.TextChoices):
        WAITING = "waiting", _("Waiting")
        RUNNING = "running", _("Running")
        DONE = "done", _("Done")
        FAILED = "failed", _("Failed")

    kind = models.CharField(max_length=40)
    arguments = models.JSONField(default=dict, encoder=DjangoJSONEncoder)
    queue = models.CharField(max_length=20, choices=Queue, default=Queue.DEFAULT)
    state = models.CharField(max_length=10, choices=State, default=State.WAITING, db_index=True)
    attempts = models.PositiveSmallIntegerField(default=0)
    # The attempts in which its own process died or hung, as a damaged file makes it do.
    crashes = models.PositiveSmallIntegerField(default=0)
    steps_done = models.PositiveIntegerField(default=0)
    steps = models.PositiveIntegerField(default=0)
    # What it is doing, or why it failed.
    message = BilingualField(null=True)
    result = models.JSONField(null=True, encoder=DjangoJSONEncoder)
    created_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)
    # When it was last sent to the broker or heard of from its worker.
    touched_at = models.DateTimeField(default=timezone.now)

    # Set by the worker that watches this run.
    on_progress: Callable[[], None] | None = None

    def __str__(self) -> str:
        return f"{self.kind} {self.pk}"

    @property
    def is_finished(self) -> bool:
        return self.state in (self.State.DONE, self.State.FAILED)

    def this_attempt(self) -> models.QuerySet["Job"]:
        """The row, for as long as no other worker has taken the job over."""
        return Job.objects.filter(pk=self.pk, state=self.State.RUNNING, attempts=self.attempts)

    def report_progress(self, done: int, steps: int, message: Text | None = None) -> None:
        """A job that reports nothing for JOB_STALL_SECONDS is taken to hang."""
        if self.on_progress:
            self.on_progress()
        self.this_attempt().update(steps_done=done, steps=steps, message=message, touched_at=timezone.now())


class Heartbeat(models.Model):
    """When a queue, the scheduler or a backup was last known to work."""

    name = models.CharField(max_length=20, primary_key=True)
    at = models.DateTimeField()

    def __str__(self) -> str:
        return self.name
