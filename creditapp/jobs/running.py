"""A worker's side of a job: claim it, do it, record how it ended."""

import logging

from django.conf import settings
from django.db import InterfaceError, OperationalError
from django.db.models import F
from django.utils import timezone
from django.utils.module_loading import import_string

from analysis.text import RefusedInput, Text
from creditapp.jobs.models import Job
from creditapp.storage.orphans import orphans_removed
from creditapp.storage.space import is_disk_full

logger = logging.getLogger(__name__)

UNEXPECTED_FAILURE = Text(
    "The program failed on this; try again, and tell your administrator if it fails twice.",
    "Program při zpracování selhal; zkuste to znovu, a pokud selže i podruhé, obraťte se na správce.",
)


WAITING_FOR_SPACE = Text(
    "The server's disk is full; this goes on by itself once your administrator has made room.",
    "Disk serveru je plný; zpracování bude samo pokračovat, jakmile správce uvolní místo.",
)


def claim(job_id: int) -> Job | None:
    """Of any number of deliveries of one job, only one gets it."""
    waiting = Job.objects.filter(pk=job_id, state=Job.State.WAITING)
    claimed = waiting.update(state=Job.State.RUNNING, attempts=F("attempts") + 1, touched_at=timezone.now())
    return Job.objects.get(pk=job_id) if claimed else None


def run(job_id: int) -> None:
    """In this process, without limits."""
    if job := claim(job_id):
        perform(job)


def perform(job: Job) -> None:
    try:
        with orphans_removed():
            result = import_string(settings.JOB_KINDS[job.kind])(job)
    except RefusedInput as refusal:
        job.this_attempt().update(state=Job.State.FAILED, message=refusal.message)
    except Exception as error:
        if is_disk_full(error):
            logger.warning("Job %s found the disk full; the sweep will run it again.", job.pk)
            job.this_attempt().update(state=Job.State.WAITING, attempts=F("attempts") - 1, message=WAITING_FOR_SPACE)
        elif isinstance(error, OperationalError | InterfaceError):
            logger.warning("Job %s lost the database; the sweep will run it again.", job.pk)
        else:
            logger.exception("Job %s (%s) failed.", job.pk, job.kind)
            job.this_attempt().update(state=Job.State.FAILED, message=UNEXPECTED_FAILURE)
    else:
        job.this_attempt().update(state=Job.State.DONE, result=result, message=None, steps_done=F("steps"))
