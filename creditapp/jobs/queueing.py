"""Putting work in the queue."""

import logging
from collections.abc import Mapping

from django.db import transaction
from django.utils import timezone

from creditapp.accounts.models import User
from creditapp.accounts.permissions import Ability, require
from creditapp.celery import app
from creditapp.jobs.models import Job, Queue

logger = logging.getLogger(__name__)


def enqueue(kind: str, arguments: Mapping[str, object], *, by: User | None = None, queue: Queue = Queue.DEFAULT) -> Job:
    """Store a job; a worker is woken once the surrounding transaction has committed."""
    job = Job.objects.create(kind=kind, arguments=dict(arguments), created_by=by, queue=queue)
    wake_worker(job)
    return job


def retry(by: User, job: Job) -> None:
    require(by, Ability.PREPARE)
    failed = Job.objects.filter(pk=job.pk, state=Job.State.FAILED)
    if failed.update(
        state=Job.State.WAITING, attempts=0, crashes=0, steps_done=0, message=None, touched_at=timezone.now()
    ):
        wake_worker(job)


def wake_worker(job: Job) -> None:
    def send() -> None:
        try:
            app.send_task("run_job", [job.pk], queue=job.queue)
        except Exception as error:
            logger.warning(
                "The broker did not take job %s (%s); the sweep will resend it.", job.pk, type(error).__name__
            )

    transaction.on_commit(send)
