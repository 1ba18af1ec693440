"""The `creditapp` command. Each subcommand is a module with `add_arguments(parser)` and `run(arguments)`."""

import argparse
import atexit
import gc
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from analysis.text import RefusedInput

REFUSED = 2
OBJECTS_BETWEEN_COLLECTIONS = 50_000
COMMANDS = {
    "serve": "migrate, then run the web server and the worker",
    "read": "read one company's files into statements",
    "analyse": "read and analyse one company, and screen a loan",
    "score": "score a portfolio table",
    "fit": "fit a risk scorecard to a labelled portfolio table",
    "migrate": "bring the database up to date and make the first administrator",
    "start": "run one process of a production installation",
    "health": "check that the parts of an installation work",
    "backup": "write the database and the documents to one file",
    "restore": "fill an empty installation from a backup",
    "reset-password": "give a user a new random password and lift their lock",
}


def main(argv: Sequence[str] | None = None) -> int:
    _tune_interpreter()
    words = list(sys.argv[1:] if argv is None else argv)
    parser = argparse.ArgumentParser(prog="creditapp", description="Credit analysis of Czech companies.")
    subparsers = parser.add_subparsers(required=True, metavar="COMMAND")
    for name, summary in COMMANDS.items():
        subparser = subparsers.add_parser(name, help=summary, description=summary)
        # Only the chosen command is imported, so that reading a file does not wait for Django.
        if words[:1] == [name]:
            command = import_module(f"{__name__}.{name.replace('-', '_')}")
            command.add_arguments(subparser)
            subparser.set_defaults(run=command.run)
    arguments = parser.parse_args(words)
    try:
        arguments.run(arguments)
        sys.stdout.flush()
    except BrokenPipeError:
        # `head` or a pager has had enough. Python would try to write the rest once more as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    except RefusedInput as refusal:
        print(refusal.message, file=sys.stderr)
        return REFUSED
    return 0


def _tune_interpreter() -> None:
    # At Python's default of 700, a fifth of the time goes on searching what was just loaded for garbage.
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    # Or it would all be searched once more on the way out.
    atexit.register(gc.freeze)
    # Our matrices are small, and idle BLAS threads spin.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
