"""`creditapp serve`: a whole installation on one machine."""

import argparse
import socket

from analysis.text import RefusedInput, Text
from creditapp.running.processes import run_together, web_command, worker_command
from creditapp.startup import set_up_django

HOST = "127.0.0.1"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--port", type=int, default=8000, help="default: %(default)s")
    parser.add_argument("--demo", action="store_true", help="add sample companies, logins and applications")


def run(arguments: argparse.Namespace) -> None:
    _refuse_busy_port(arguments.port)
    set_up_django()
    from creditapp.running.preparation import add_demo, prepare_database
    from creditapp.running.static_files import collect_static_files

    prepare_database()
    collect_static_files()
    if arguments.demo:
        add_demo()
    commands = [
        web_command(HOST, arguments.port),
        worker_command("default", concurrency=2, with_scheduler=True),
        worker_command("ocr", concurrency=1),
        worker_command("bulk", concurrency=1),
    ]
    address = f"http://{HOST}:{arguments.port}/"
    run_together(commands, (HOST, arguments.port), f"creditapp is running at {address} (Ctrl-C stops it)")


def _refuse_busy_port(port: int) -> None:
    try:
        socket.create_server((HOST, port)).close()
    except (OSError, OverflowError):
        message = Text(
            "Port {port} is taken or not allowed; choose another with --port.",
            "Port {port} je obsazený nebo nepovolený; zvolte jiný přepínačem --port.",
        )
        raise RefusedInput(message.format(port=port)) from None
