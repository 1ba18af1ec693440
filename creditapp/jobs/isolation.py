"""Jobs run apart from their worker, so that it outlives a crash and can stop a hang."""

import logging
import time
from contextlib import suppress

from django.conf import settings
from django.db import Error, transaction
from django.utils import timezone

from analysis.text import Text
from creditapp.jobs.heartbeats import record_heartbeat
from creditapp.jobs.models import Job
from creditapp.jobs.queueing import wake_worker
from creditapp.jobs.runner import News, Runner
from creditapp.jobs.running import claim
from creditapp.jobs.sweeping import release

logger = logging.getLogger(__name__)
_runner: Runner | None = None

MOST_IDLE_SECONDS = 300
# What one job leaves behind must not take the next over the limit.
MOST_MEMORY_KEPT = 1 / 3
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
    global _runner
    job = claim(job_id)
    if job is None:
        return
    record_heartbeat(job.queue)
    if _runner and not _runner.is_alive:
        stop_runner()
    _runner = _runner or Runner()
    outcome: Text | News = News.DIED
    try:
        _runner.begin(job)
        outcome = _watch(job, _runner)
    finally:
        if outcome is not News.ENDED or _runner.megabytes > MOST_MEMORY_KEPT * settings.JOB_MEMORY_MB:
            stop_runner()
    if isinstance(outcome, Text):
        job.this_attempt().update(state=Job.State.FAILED, message=outcome)
    elif outcome is not News.ENDED:
        logger.warning("Job %s (%s) died or made no progress.", job.pk, job.kind)
        job.this_attempt().update(crashes=job.crashes + 1)
        release(job.this_attempt())
        wake_worker(job)


def stop_runner(idle_for: float = 0) -> None:
    global _runner
    if _runner and time.monotonic() - _runner.heard_at >= idle_for:
        _runner.stop()
        _runner = None


def _watch(job: Job, runner: Runner) -> Text | News:
    """The last news of a job that has ended, died or stalled; or the limit that it broke."""
    started = beaten = checked = time.monotonic()
    while (news := runner.news(CHECK_SECONDS)) not in (News.ENDED, News.DIED):
        now = time.monotonic()
        if now - checked < CHECK_SECONDS:
            continue
        checked = now
        if now - runner.heard_at > settings.JOB_STALL_SECONDS:
            break
        if now - started > settings.JOB_TIME_LIMIT_SECONDS:
            return TOO_LONG
        if runner.megabytes > settings.JOB_MEMORY_MB:
            return TOO_LARGE
        if now - beaten >= settings.JOB_HEARTBEAT_SECONDS:
            beaten = now
            _beat(job)
    return news


def _beat(job: Job) -> None:
    with suppress(Error), transaction.atomic():
        # A hung job may hold its own row, and waiting for that would hang its watcher too.
        if job.this_attempt().select_for_update(skip_locked=True).exists():
            job.this_attempt().update(touched_at=timezone.now())
    record_heartbeat(job.queue)
