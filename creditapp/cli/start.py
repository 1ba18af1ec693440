"""`creditapp start`: run one service of a production installation."""

import argparse
import os
import sys

from creditapp.startup import set_up_django


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("process", choices=["web", "worker", "ocr-worker", "scheduler"])
    parser.add_argument("--processes", type=int, default=2, help="how many requests or jobs run side by side")
    parser.add_argument("--host", default="127.0.0.1", help="for web; default: %(default)s")
    parser.add_argument("--port", type=int, default=8000, help="for web; default: %(default)s")


def run(arguments: argparse.Namespace) -> None:
    set_up_django()
    from creditapp.jobs.models import Queue
    from creditapp.running import services
    from creditapp.running.static_files import collect_static_files
    from creditapp.running.supervisor import supervise
    from creditapp.running.warming import load_templates

    if arguments.process == "web":
        collect_static_files()
        load_templates()
    count = arguments.processes
    chosen = {
        "web": services.web(arguments.host, arguments.port, count),
        "worker": services.workers(Queue.DEFAULT, count),
        "ocr-worker": services.workers(Queue.OCR, count) | services.workers(Queue.BULK, count),
        "scheduler": services.scheduler(),
    }
    # Gunicorn and Celery write some of their log to standard error.
    os.dup2(sys.stdout.fileno(), sys.stderr.fileno())
    supervise(chosen[arguments.process])
