"""The web server, the workers and the scheduler, each as a function for the supervisor to run."""

import os
import warnings
from collections.abc import Callable
from functools import partial
from typing import Any

from celery.exceptions import SecurityWarning
from django.core.wsgi import get_wsgi_application
from gunicorn.app.base import BaseApplication

from creditapp.celery import app
from creditapp.jobs.heartbeats import record_heartbeat
from creditapp.jobs.isolation import stop_runner
from creditapp.jobs.models import Queue

Services = dict[str, Callable[[], object]]
BULK_NICENESS = 10


class _WebServer(BaseApplication):  # type: ignore[misc]
    def __init__(self, address: str, processes: int) -> None:
        self.options = {"bind": address, "workers": processes, "threads": 4, "timeout": 300, "graceful_timeout": 5}
        # A request is lost if it arrives just as an idle connection is being closed, so none is left idle.
        self.options |= {"keepalive": 0, "loglevel": "warning", "control_socket_disable": True}
        super().__init__()

    def load_config(self) -> None:
        for name, value in self.options.items():
            self.cfg.set(name, value)

    def load(self) -> Any:
        return get_wsgi_application()


def web(host: str, port: int, processes: int = 2) -> Services:
    return {"web server": lambda: _WebServer(f"{host}:{port}", processes).run()}


def workers(queue: Queue, count: int) -> Services:
    """One process each. Celery's own pool stops for good when a child dies while it holds the pool's lock."""
    names = [f"{queue}{number or ''}" for number in range(count)]
    return {f"worker {name}": partial(_work, queue, name) for name in names}


def scheduler() -> Services:
    return {"scheduler": lambda: _celery("beat")}


def _work(queue: Queue, name: str) -> None:
    if queue is Queue.BULK:
        os.nice(BULK_NICENESS)
    record_heartbeat(queue)
    quiet = ["--without-gossip", "--without-mingle", "--without-heartbeat"]
    try:
        _celery("worker", "--pool=solo", f"--queues={queue}", f"--hostname={name}@%h", *quiet)
    finally:
        stop_runner()


def _celery(*arguments: str) -> None:
    os.environ["CELERY_SKIP_CHECKS"] = "1"
    # The supervisor says it once. Each worker would say it again, and advise an option that we do not have.
    warnings.filterwarnings("ignore", "You're running the worker with superuser privileges", SecurityWarning)
    app.start(["--quiet", *arguments, "--loglevel=warning"])
