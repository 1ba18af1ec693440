"""The commands of the web server and the workers, and running them as one."""

import os
import signal
import socket
import subprocess
import sys
import threading
from collections.abc import Sequence
from contextlib import suppress

Command = list[str]
CELERY = [sys.executable, "-m", "celery", "--quiet", "--app", "creditapp.celery"]
SECONDS_TO_STOP = 8


def web_command(host: str, port: int, processes: int = 2) -> Command:
    options = f"--bind {host}:{port} --workers {processes} --threads 4 --preload --timeout 300 --graceful-timeout 5"
    # A request is lost if it arrives just as an idle connection is being closed, so none is left idle.
    closing = ["--keep-alive", "0"]
    quiet = ["--log-level", "warning", "--no-control-socket"]
    return [sys.executable, "-m", "gunicorn", *options.split(), *closing, *quiet, "creditapp.wsgi"]


def worker_command(queue: str, concurrency: int, *, with_scheduler: bool = False) -> Command:
    options = f"--queues {queue} --hostname {queue}@%h --concurrency {concurrency} --loglevel warning"
    quiet = ["--without-gossip", "--without-mingle", "--without-heartbeat"]
    scheduler = ["--beat"] if with_scheduler else []
    return [*CELERY, "worker", *options.split(), *quiet, *scheduler]


def scheduler_command() -> Command:
    return [*CELERY, "beat", "--loglevel", "warning"]


def run_together(commands: Sequence[Command], web_address: tuple[str, int], greeting: str) -> None:
    """Run until told to stop or until one of them ends; then stop them all."""
    stop = threading.Event()
    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        signal.signal(number, lambda *_: stop.set())
    # In sessions of their own they do not see the terminal's Ctrl-C, so each is stopped once, in order.
    processes = [subprocess.Popen(command, start_new_session=True, stdin=subprocess.DEVNULL) for command in commands]
    try:
        greeted = False
        while not stop.wait(0.2):
            if any(process.poll() is not None for process in processes):
                sys.exit("The web server or a worker has stopped; its last words are above.")
            if not greeted and _is_listening(web_address):
                print(greeting, flush=True)
                greeted = True
    finally:
        _stop(processes)


def _is_listening(address: tuple[str, int]) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex(address) == 0


def _stop(processes: Sequence["subprocess.Popen[bytes]"]) -> None:
    for process in processes:
        process.terminate()
    for process in processes:
        # A scan that is cut short here is read again after the next start.
        with suppress(subprocess.TimeoutExpired):
            process.wait(SECONDS_TO_STOP)
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
