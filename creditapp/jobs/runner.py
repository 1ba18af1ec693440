"""The process in which a worker's jobs run, one after another. It is kept, since a new one starts with cold caches."""

import logging
import multiprocessing
import signal
import time
from contextlib import suppress
from enum import Enum, auto
from multiprocessing.connection import Connection

from django.db import Error, close_old_connections, connections

from creditapp.jobs.memory import megabytes_of
from creditapp.jobs.models import Job
from creditapp.jobs.running import perform

logger = logging.getLogger(__name__)
_forking = multiprocessing.get_context("fork")


class News(Enum):
    NONE = auto()
    PROGRESS = auto()
    ENDED = auto()
    DIED = auto()


class Runner:
    def __init__(self) -> None:
        connections.close_all()
        self._link, theirs = _forking.Pipe()
        self._process = _forking.Process(target=self._serve, args=[theirs])
        self._process.start()
        theirs.close()
        self.heard_at = time.monotonic()

    @property
    def is_alive(self) -> bool:
        return self._process.is_alive()

    @property
    def megabytes(self) -> float:
        return megabytes_of(self._process.pid)

    def begin(self, job: Job) -> None:
        self.heard_at = time.monotonic()
        # If it has just died, the next news says so.
        with suppress(OSError):
            self._link.send(job)

    def news(self, seconds: float) -> News:
        try:
            if not self._link.poll(seconds):
                return News.NONE if self.is_alive else News.DIED
            self.heard_at = time.monotonic()
            return News(self._link.recv())
        except (EOFError, OSError):
            return News.DIED

    def stop(self) -> None:
        self._process.kill()
        self._process.join()
        self._link.close()

    def _serve(self, link: Connection) -> None:
        self._link.close()
        for number in (signal.SIGTERM, signal.SIGINT):
            signal.signal(number, signal.SIG_DFL)
        with suppress(EOFError):
            while True:
                job = link.recv()
                job.on_progress = lambda: link.send(News.PROGRESS)
                close_old_connections()
                try:
                    perform(job)
                except Error:
                    logger.warning("Job %s could not store how it ended; the sweep will run it again.", job.pk)
                close_old_connections()
                link.send(News.ENDED)
