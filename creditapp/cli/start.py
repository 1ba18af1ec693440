"""`creditapp start`: become one process of a production installation."""

import argparse
import os
import sys

from creditapp.running.processes import scheduler_command, web_command, worker_command
from creditapp.startup import set_up_django


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("process", choices=["web", "worker", "ocr-worker", "scheduler"])
    parser.add_argument("--processes", type=int, default=2, help="how many requests or jobs run side by side")
    parser.add_argument("--host", default="127.0.0.1", help="for web; default: %(default)s")
    parser.add_argument("--port", type=int, default=8000, help="for web; default: %(default)s")


def run(arguments: argparse.Namespace) -> None:
    if arguments.process == "web":
        set_up_django()
        from creditapp.running.static_files import collect_static_files

        collect_static_files()
    command = {
        "web": web_command(arguments.host, arguments.port, arguments.processes),
        "worker": worker_command("default", arguments.processes),
        "ocr-worker": worker_command("ocr,bulk", arguments.processes),
        "scheduler": scheduler_command(),
    }[arguments.process]
    # Gunicorn and Celery write some of their log to standard error.
    os.dup2(sys.stdout.fileno(), sys.stderr.fileno())
    os.execv(command[0], command)
