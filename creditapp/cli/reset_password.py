"""`creditapp reset-password`: the way back in when no administrator can log in."""

import argparse

from creditapp.startup import set_up_django


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("username")


def run(arguments: argparse.Namespace) -> None:
    set_up_django()
    from creditapp.accounts.users import reset_password

    print(f"Log in as {arguments.username} with the password {reset_password(arguments.username)}")
