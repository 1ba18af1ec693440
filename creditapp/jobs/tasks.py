from importlib import import_module

from celery.signals import worker_init
from django.conf import settings
from django.utils.module_loading import import_string

from creditapp.celery import app
from creditapp.jobs.running import run
from creditapp.running.warming import warm_up


@app.task(name="run_job")
def run_job(job_id: int) -> None:
    run(job_id)


@app.task(name="run_scheduled")
def run_scheduled(path: str) -> None:
    if path in settings.SCHEDULED_FUNCTIONS:
        import_string(path)()


@worker_init.connect
def warm_up_worker(**_details: object) -> None:
    # It brings OpenCV, which the web server does without.
    import_module("analysis.reading.pages.ruling")
    warm_up()
