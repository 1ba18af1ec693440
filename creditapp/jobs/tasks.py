from django.conf import settings
from django.utils.module_loading import import_string

from creditapp.celery import app
from creditapp.jobs.heartbeats import record_heartbeat
from creditapp.jobs.isolation import MOST_IDLE_SECONDS, run_isolated, stop_runner


@app.task(name="run_job")
def run_job(job_id: int) -> None:
    run_isolated(job_id)


@app.task(name="ping")
def ping(queue: str) -> None:
    record_heartbeat(queue)
    # An idle worker gives back the memory that its last jobs took.
    stop_runner(idle_for=MOST_IDLE_SECONDS)


@app.task(name="run_scheduled")
def run_scheduled(path: str) -> None:
    if path in settings.SCHEDULED_FUNCTIONS:
        import_string(path)()
