"""`creditapp health`: for the health check of a service that has no port."""

import argparse
import sys

from creditapp.startup import set_up_django


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("parts", nargs="*", metavar="PART", help="database, storage, default, ocr, bulk or scheduler")


def run(arguments: argparse.Namespace) -> None:
    set_up_django()
    from creditapp.running.health import PARTS, failing
    from creditapp.ui.refusals import Refused

    if unknown := set(arguments.parts) - set(PARTS):
        raise Refused(f"There is no part “{min(unknown)}”; choose from {', '.join(PARTS)}.")
    if faults := failing(arguments.parts or PARTS):
        sys.exit("\n".join(map(str, faults)))
    print("ok")
