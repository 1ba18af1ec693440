"""A job's own process, and what ends it."""

import errno
import os
import signal
import time

import psutil
import pytest
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage

from creditapp.filings.models import Document
from creditapp.jobs import isolation
from creditapp.jobs.memory import megabytes_of
from creditapp.jobs.models import Job
from tests.support.processes import is_gone
from tests.support.server import wait_until

pytestmark = [pytest.mark.django_db(transaction=True), pytest.mark.slow]


def hangs(job):
    time.sleep(600)


def crashes(job):
    os._exit(9)


def reports_progress(job):
    for step in range(job.arguments["steps"]):
        job.report_progress(step, job.arguments["steps"])
        time.sleep(0.1)


def hoards(job):
    hoard = b"x" * 300 * 2**20
    time.sleep(len(hoard))


def fills_the_disk(job):
    Document.objects.create(name="kept", file=default_storage.save("kept", ContentFile(b"named by a row")))
    default_storage.save("orphan", ContentFile(b"never named"))
    raise OSError(errno.ENOSPC, "No space left on device")


def names_its_process(job):
    return {"pid": os.getpid()}


@pytest.fixture
def ended(settings, monkeypatch):
    monkeypatch.setattr(isolation, "CHECK_SECONDS", 0.05)
    monkeypatch.setattr("creditapp.jobs.running.import_string", lambda function: function)

    def run(function, crashes=0, **arguments):
        settings.JOB_KINDS = {"test": function}
        job = Job.objects.create(kind="test", crashes=crashes, arguments=arguments)
        isolation.run_isolated(job.pk)
        return Job.objects.get(pk=job.pk)

    yield run
    isolation.stop_runner()


@pytest.mark.parametrize("function", [hangs, crashes])
def test_a_job_that_hangs_or_crashes_gets_three_attempts(ended, settings, function):
    settings.JOB_STALL_SECONDS = 0.3
    assert [ended(function, earlier).state for earlier in (0, 2)] == ["waiting", "failed"]


def test_progress_keeps_a_job_alive_until_its_time_limit(ended, settings):
    settings.JOB_STALL_SECONDS, settings.JOB_TIME_LIMIT_SECONDS = 2, 3
    job = ended(reports_progress, steps=6000)
    assert (job.state, "took longer" in job.message.en) == ("failed", True)


def test_a_job_over_its_memory_fails_and_says_so(ended, settings):
    settings.JOB_MEMORY_MB = megabytes_of(os.getpid()) + 100
    job = ended(hoards)
    assert (job.state, "more memory" in job.message.en) == ("failed", True)


def test_a_full_disk_costs_no_attempt_and_leaves_no_orphan(ended):
    job = ended(fills_the_disk)
    assert (job.state, job.attempts, "disk is full" in job.message.en) == ("waiting", 0, True)
    assert (default_storage.exists("kept"), default_storage.exists("orphan")) == (True, False)


def test_a_process_serves_job_after_job_until_it_dies_or_grows(ended, settings, monkeypatch):
    settings.JOB_MEMORY_MB = 10**6
    first, second = (ended(names_its_process).result["pid"] for _ in range(2))
    assert first == second != os.getpid()
    os.kill(first, signal.SIGKILL)
    wait_until(lambda: is_gone(psutil.Process(first)))
    monkeypatch.setattr(isolation, "MOST_MEMORY_KEPT", 0)
    after_death, after_growth = ended(names_its_process), ended(names_its_process)
    assert (after_death.attempts, after_death.crashes) == (1, 0)
    assert len({first, after_death.result["pid"], after_growth.result["pid"]}) == 3
