"""A worker's side of a job: claim it, keep it alive, record how it ended."""

import logging
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from django.conf import settings
from django.db import Error, InterfaceError, OperationalError, connection
from django.db.models import F
from django.utils import timezone
from django.utils.module_loading import import_string

from analysis.text import RefusedInput, Text
from creditapp.jobs.models import Job

logger = logging.getLogger(__name__)

UNEXPECTED_FAILURE = Text(
    "The program failed on this; try again, and tell your administrator if it fails twice.",
    "Program při zpracování selhal; zkuste to znovu, a pokud selže i podruhé, obraťte se na správce.",
)


def run(job_id: int) -> None:
    """Of any number of deliveries of one job, only the one that claims its row does anything."""
    waiting = Job.objects.filter(pk=job_id, state=Job.State.WAITING)
    if not waiting.update(state=Job.State.RUNNING, attempts=F("attempts") + 1, touched_at=timezone.now()):
        return
    job = Job.objects.get(pk=job_id)
    try:
        with _heartbeat(job):
            result = import_string(settings.JOB_KINDS[job.kind])(job)
    except RefusedInput as refusal:
        job.this_attempt().update(state=Job.State.FAILED, message=refusal.message)
    except (OperationalError, InterfaceError):
        logger.warning("Job %s lost the database; the sweep will run it again.", job.pk)
    except Exception:
        logger.exception("Job %s (%s) failed.", job.pk, job.kind)
        job.this_attempt().update(state=Job.State.FAILED, message=UNEXPECTED_FAILURE)
    else:
        job.this_attempt().update(state=Job.State.DONE, result=result, message=None, steps_done=F("steps"))


@contextmanager
def _heartbeat(job: Job) -> Iterator[None]:
    """Tell the sweep that this worker lives, however long one step of the job takes."""
    finished = threading.Event()

    def beat() -> None:
        while not finished.wait(settings.JOB_HEARTBEAT_SECONDS):
            with suppress(Error):
                job.this_attempt().update(touched_at=timezone.now())
            connection.close()

    threading.Thread(target=beat, daemon=True).start()
    try:
        yield
    finally:
        finished.set()
