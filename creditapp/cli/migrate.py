"""`creditapp migrate`: the step before a production installation's processes start."""

import argparse

from creditapp.startup import set_up_django


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "Run it once after each upgrade, before `creditapp start`."


def run(arguments: argparse.Namespace) -> None:
    set_up_django()
    from creditapp.running.preparation import prepare_database

    prepare_database()
