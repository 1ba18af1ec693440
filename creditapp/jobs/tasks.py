from django.conf import settings
from django.utils.module_loading import import_string

from creditapp.celery import app
from creditapp.jobs.running import run


@app.task(name="run_job")
def run_job(job_id: int) -> None:
    run(job_id)


@app.task(name="run_scheduled")
def run_scheduled(path: str) -> None:
    if path in settings.SCHEDULED_FUNCTIONS:
        import_string(path)()
