"""`creditapp reset-password`: the way back in when no administrator can log in."""

import argparse
import sys

from creditapp.startup import set_up_django


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("username")
    parser.add_argument("--revoke-tokens", action="store_true", help="also revoke the user's API tokens")


def run(arguments: argparse.Namespace) -> None:
    set_up_django()
    from creditapp.accounts.users import has_tokens, reset_password, revoke_tokens, user_named

    print(f"Log in as {arguments.username} with the password {reset_password(arguments.username)}")
    user = user_named(arguments.username)
    if arguments.revoke_tokens:
        revoke_tokens(None, user)
    elif has_tokens(user):
        print("Their API tokens still work; add --revoke-tokens to revoke them.", file=sys.stderr)
