"""`creditapp backup`: safe while the server runs."""

import argparse
import sys
from pathlib import Path

from creditapp.startup import set_up_django


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, help="the ZIP file to write; it must not exist")


def run(arguments: argparse.Namespace) -> None:
    set_up_django()
    from creditapp.backups.writing import write_backup

    for name in write_backup(arguments.file):
        print(f"The document {name} is missing from the storage, and so from the backup.", file=sys.stderr)
    print(f"Wrote {arguments.file}")
