from datetime import timedelta

import pytest
from django.core.exceptions import PermissionDenied
from django.db import OperationalError
from django.utils import timezone

from analysis.text import RefusedInput, Text
from creditapp.celery import app
from creditapp.jobs.models import Job
from creditapp.jobs.queueing import enqueue, retry
from creditapp.jobs.running import run
from creditapp.jobs.sweeping import sweep

pytestmark = [pytest.mark.django_db, pytest.mark.postgresql]


@pytest.fixture
def handler(settings, monkeypatch):
    """Installs a function as the handler of jobs of the kind "test"."""
    settings.JOB_KINDS = {"test": "handler"}
    return lambda function: monkeypatch.setattr("creditapp.jobs.running.import_string", lambda path: function)


@pytest.fixture
def sent(monkeypatch):
    messages = []
    monkeypatch.setattr(app, "send_task", lambda name, args, queue: messages.append(args[0]))
    return messages


def raising(error):
    def handle(job):
        raise error

    return handle


def ran(job):
    run(job.pk)
    return Job.objects.get(pk=job.pk)


def silent_job(**fields):
    return Job.objects.create(kind="test", touched_at=timezone.now() - timedelta(hours=1), **fields)


def test_the_broker_hears_of_a_job_only_after_the_commit(sent, django_capture_on_commit_callbacks):
    with django_capture_on_commit_callbacks(execute=True):
        job = enqueue("test", {})
        assert sent == []
    assert sent == [job.pk]


def test_a_job_delivered_twice_runs_once(handler):
    calls = []
    handler(lambda job: calls.append(job.pk) or {"answer": 1})
    job = enqueue("test", {})
    ran(job)
    assert (ran(job).state, ran(job).result, calls) == ("done", {"answer": 1}, [job.pk])


def test_a_refusal_is_shown_in_its_own_words(handler):
    handler(raising(RefusedInput(Text("Empty.", "Prázdný."))))
    job = ran(enqueue("test", {}))
    assert (job.state, job.message) == ("failed", Text("Empty.", "Prázdný."))


def test_a_crash_is_a_visible_failure_that_can_be_retried(handler, analyst, auditor):
    handler(raising(KeyError("secret")))
    job = ran(enqueue("test", {}))
    assert job.state == "failed"
    assert "secret" not in job.message.en
    with pytest.raises(PermissionDenied):
        retry(auditor, job)
    retry(analyst, job)
    handler(lambda job: None)
    assert ran(job).state == "done"


def test_losing_the_database_leaves_the_job_for_the_sweep(handler):
    handler(raising(OperationalError()))
    assert ran(enqueue("test", {})).state == "running"


def test_a_broker_that_is_down_loses_nothing(monkeypatch, django_capture_on_commit_callbacks):
    monkeypatch.setattr(app, "send_task", lambda *args, **kwargs: raising(ConnectionError())(None))
    with django_capture_on_commit_callbacks(execute=True):
        job = enqueue("test", {})
    assert Job.objects.get(pk=job.pk).state == "waiting"


def test_the_sweep_resends_only_what_has_gone_silent(sent, django_capture_on_commit_callbacks):
    lost, abandoned = silent_job(), silent_job(state="running", attempts=1)
    Job.objects.create(kind="test", state="running", attempts=1)
    silent_job(state="done")
    with django_capture_on_commit_callbacks(execute=True):
        sweep()
        sweep()
    assert sent == [lost.pk, abandoned.pk]


def test_a_job_that_loses_its_worker_is_given_up_late_and_its_file_is_not_blamed():
    unlucky, hopeless = silent_job(state="running", attempts=3), silent_job(state="running", attempts=30)
    sweep()
    unlucky, hopeless = (Job.objects.get(pk=job.pk) for job in (unlucky, hopeless))
    assert (unlucky.state, hopeless.state) == ("waiting", "failed")
    assert "interrupted again and again" in hopeless.message.en


def test_a_worker_that_was_replaced_does_not_record_its_result(handler):
    handler(lambda job: {"rows": Job.objects.update(attempts=2)})
    job = ran(enqueue("test", {}))
    assert (job.state, job.result) == ("running", None)


def test_the_progress_bar_reloads_its_page_when_the_job_ends(client_of, analyst):
    job = Job.objects.create(kind="test", state="running", steps_done=3, steps=8)
    address = f"/jobs/{job.pk}/progress/"
    assert 'value="3" max="8"' in client_of(analyst).get(address).text
    Job.objects.update(state="done")
    assert client_of(analyst).get(address)["HX-Refresh"] == "true"
