"""`creditapp restore`: into an empty installation, on either database."""

import argparse
from pathlib import Path

from creditapp.startup import set_up_django


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, help="a file written by `creditapp backup`, of this or an earlier release")


def run(arguments: argparse.Namespace) -> None:
    set_up_django()
    from creditapp.backups.restoring import restore_backup

    restore_backup(arguments.file)
    print(f"Restored {arguments.file}")
