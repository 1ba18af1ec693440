"""`creditapp serve`: a whole installation on one machine."""

import argparse
import socket

from analysis.text import RefusedInput, Text
from creditapp.startup import set_up_django

HOST = "127.0.0.1"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--port", type=int, default=8000, help="default: %(default)s")
    parser.add_argument("--demo", action="store_true", help="add sample companies, logins and applications")


def run(arguments: argparse.Namespace) -> None:
    _refuse_busy_port(arguments.port)
    set_up_django()
    from creditapp.jobs.models import Queue
    from creditapp.running import services
    from creditapp.running.preparation import add_demo, prepare_database
    from creditapp.running.static_files import collect_static_files
    from creditapp.running.supervisor import run_apart, supervise

    prepare_database()
    collect_static_files()
    if arguments.demo:
        run_apart(add_demo)
    workers = services.workers(Queue.DEFAULT, 2) | services.workers(Queue.OCR, 1) | services.workers(Queue.BULK, 1)
    supervise(services.web(HOST, arguments.port) | workers | services.scheduler(), lambda: _announce(arguments.port))


def _announce(port: int) -> bool:
    with socket.socket() as probe:
        if probe.connect_ex((HOST, port)):
            return False
    print(f"creditapp is running at http://{HOST}:{port}/ (Ctrl-C stops it)", flush=True)
    return True


def _refuse_busy_port(port: int) -> None:
    try:
        socket.create_server((HOST, port)).close()
    except (OSError, OverflowError):
        message = Text(
            "Port {port} is taken or not allowed; choose another with --port.",
            "Port {port} je obsazený nebo nepovolený; zvolte jiný přepínačem --port.",
        )
        raise RefusedInput(message.format(port=port)) from None
