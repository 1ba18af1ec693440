"""Keeps services running: restarts one that dies or freezes, and takes them all along when it ends itself."""

import logging
import multiprocessing
import os
import select
import signal
import socket
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from django.conf import settings
from django.db import connections

from creditapp.jobs.heartbeats import MISSED_HEARTBEATS
from creditapp.running.services import Services
from creditapp.running.warming import load_pages, warm_up

logger = logging.getLogger(__name__)
_forking = multiprocessing.get_context("fork")

STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)
CHECK_SECONDS = 0.02
SECONDS_TO_STOP = 8
LONGEST_PAUSE_SECONDS = 10
# However short the heartbeat, a busy machine must not look frozen.
LEAST_PATIENCE_SECONDS = 20


class _Service:
    """A process group, joined to the supervisor by a socket: each end notices when the other falls silent."""

    def __init__(self, name: str, target: Callable[[], object]) -> None:
        self.name, self._target = name, target
        self._process: multiprocessing.process.BaseProcess | None = None
        self.link: socket.socket | None = None
        self._started = self._heard = self._restart_at = self._pause = 0.0

    def keep_running(self, others: "list[_Service]") -> None:
        now = time.monotonic()
        if self._process is None or self.link is None:
            if now >= self._restart_at:
                self._start(others)
            return
        with suppress(OSError):
            if self.link.recv(4096):
                self._heard = now
        patience = max(MISSED_HEARTBEATS * settings.JOB_HEARTBEAT_SECONDS, LEAST_PATIENCE_SECONDS)
        if not self._process.is_alive() or now - self._heard > patience:
            logger.warning("The %s has stopped, and is started again.", self.name)
            self.kill()
            failed_at_once = now - self._started < LONGEST_PAUSE_SECONDS
            self._pause = min(2 * self._pause + 0.1, LONGEST_PAUSE_SECONDS) if failed_at_once else 0
            self._restart_at = now + self._pause

    def ask_to_stop(self) -> None:
        if self._process:
            self._process.terminate()

    def kill(self, after_seconds: float = 0) -> None:
        """With its descendants. A job that is cut short is run again."""
        if self._process and self._process.pid and self.link:
            self._process.join(after_seconds)
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(self._process.pid, signal.SIGKILL)
            self._process.kill()
            self._process.join()
            self.link.close()
        self._process = self.link = None

    def _start(self, services: "list[_Service]") -> None:
        self.link, theirs = socket.socketpair()
        self.link.setblocking(False)
        self._process = _forking.Process(target=self._run, args=[theirs, services], name=self.name)
        self._process.start()
        theirs.close()
        self._started = self._heard = time.monotonic()

    def _run(self, link: socket.socket, services: "list[_Service]") -> None:
        # In a session of its own it does not see the terminal's Ctrl-C, so it is stopped once, in order.
        os.setsid()
        with suppress(OSError):
            Path("/proc/self/comm").write_text(self.name)  # What `top` shows, on Linux.
        for number in STOP_SIGNALS:
            signal.signal(number, signal.SIG_DFL)
        for service in services:
            if service.link:
                service.link.close()
        threading.Thread(target=_report_until_orphaned, args=[link], daemon=True).start()
        self._target()


def _report_until_orphaned(link: socket.socket) -> None:
    link.setblocking(False)
    while not select.select([link], [], [], 1)[0]:
        with suppress(OSError):
            link.send(b".")
    os.killpg(0, signal.SIGKILL)


def run_apart(work: Callable[[], object]) -> None:
    """For work before `supervise` that starts threads, as typst does: a later fork would wait for them for ever."""
    connections.close_all()
    process = _forking.Process(target=work)
    process.start()
    process.join()
    if process.exitcode:
        sys.exit(1)


def supervise(targets: Services, announce: Callable[[], bool] | None = None) -> None:
    """Until told to stop. Somebody waits for the first service: it has the machine until `announce` returns True."""
    if os.geteuid() == 0:
        logger.warning("creditapp runs as root. Beyond a trial, run it as an ordinary user.")
    # Services are forked from this process, so each starts, and starts again, already loaded.
    (load_pages if announce else warm_up)()
    connections.close_all()
    signals: list[int] = []
    for number in STOP_SIGNALS:
        signal.signal(number, lambda received, _frame: signals.append(received))
    services = [_Service(name, target) for name, target in targets.items()]
    try:
        while not signals:
            for service in services[:1] if announce else services:
                service.keep_running(services)
            time.sleep(CHECK_SECONDS if announce else 10 * CHECK_SECONDS)
            if announce and announce():
                announce = None
                warm_up()
    finally:
        for service in services:
            service.ask_to_stop()
        deadline = time.monotonic() + SECONDS_TO_STOP
        for service in services:
            service.kill(max(deadline - time.monotonic(), 0))
