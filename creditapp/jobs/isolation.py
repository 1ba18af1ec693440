"""Each job runs in a process of its own, so that its worker outlives a crash and can stop a hang."""

import logging
import multiprocessing
import signal
import time
from contextlib import suppress
from multiprocessing.process import BaseProcess
from multiprocessing.synchronize import Semaphore

from django.conf import settings
from django.db import Error, connections, transaction
from django.utils import timezone

from analysis.text import Text
from creditapp.jobs.heartbeats import record_heartbeat
from creditapp.jobs.memory import megabytes_of
from creditapp.jobs.models import Job
from creditapp.jobs.queueing import wake_worker
from creditapp.jobs.running import claim, perform
from creditapp.jobs.sweeping import release

logger = logging.getLogger(__name__)
_forking = multiprocessing.get_context("fork")

CHECK_SECONDS = 0.5
TOO_LONG = Text(
    "Processing took longer than this installation allows; split the file into smaller ones.",
    "Zpracování trvalo déle, než tato instalace dovoluje; rozdělte soubor na menší části.",
)
TOO_LARGE = Text(
    "Processing needed more memory than this installation allows; split the file, or scan it at 300 dpi.",
    "Zpracování potřebovalo více paměti, než tato instalace dovoluje; soubor rozdělte nebo naskenujte ve 300 dpi.",
)


def run_isolated(job_id: int) -> None:
    job = claim(job_id)
    if job is None:
        return
    record_heartbeat(job.queue)
    # A semaphore takes no lock that a killed process could keep.
    progress = _forking.Semaphore(0)
    job.on_progress = progress.release
    connections.close_all()
    process = _forking.Process(target=_perform, args=[job])
    process.start()
    try:
        over_limit = _watch(job, process, progress)
    finally:
        process.kill()
        process.join()
    if over_limit:
        job.this_attempt().update(state=Job.State.FAILED, message=over_limit)
    elif process.exitcode:
        logger.warning("Job %s (%s) died or made no progress.", job.pk, job.kind)
        job.this_attempt().update(crashes=job.crashes + 1)
        release(job.this_attempt())
        wake_worker(job)


def _perform(job: Job) -> None:
    for number in (signal.SIGTERM, signal.SIGINT):
        signal.signal(number, signal.SIG_DFL)
    try:
        perform(job)
    except Error:
        logger.warning("Job %s could not store how it ended; the sweep will run it again.", job.pk)
    connections.close_all()


def _watch(job: Job, process: BaseProcess, progress: Semaphore) -> Text | None:
    """Returns when the job has ended or stalled, or with the limit that it broke."""
    started = progressed = beaten = time.monotonic()
    while True:
        process.join(CHECK_SECONDS)
        now = time.monotonic()
        while progress.acquire(block=False):
            progressed = now
        if process.exitcode is not None or now - progressed > settings.JOB_STALL_SECONDS:
            return None
        if now - started > settings.JOB_TIME_LIMIT_SECONDS:
            return TOO_LONG
        if megabytes_of(process.pid) > settings.JOB_MEMORY_MB:
            return TOO_LARGE
        if now - beaten >= settings.JOB_HEARTBEAT_SECONDS:
            beaten = now
            _beat(job)


def _beat(job: Job) -> None:
    with suppress(Error), transaction.atomic():
        # A hung job may hold its own row, and waiting for that would hang its watcher too.
        if job.this_attempt().select_for_update(skip_locked=True).exists():
            job.this_attempt().update(touched_at=timezone.now())
    record_heartbeat(job.queue)
