"""Finding and killing the processes of an installation that a test or a benchmark has started."""

import signal
from contextlib import suppress

import psutil


def kill_all(processes, number=signal.SIGKILL):
    for process in processes:
        with suppress(psutil.NoSuchProcess):
            process.send_signal(number)


def is_gone(process):
    with suppress(psutil.NoSuchProcess):
        return process.status() == psutil.STATUS_ZOMBIE
    return True


def services_of(supervisor, name=""):
    found = []
    for child in psutil.Process(supervisor.pid).children():
        with suppress(psutil.NoSuchProcess):
            found += [child] if child.name().startswith(name) else []
    return found


def job_processes(supervisor, queue=""):
    """Those in which workers run their jobs. One stays for a while after its last."""
    found = []
    for worker in services_of(supervisor, f"worker {queue}"):
        with suppress(psutil.NoSuchProcess):
            found += worker.children()
    return found
