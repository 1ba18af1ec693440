"""Reference material that is not ours to ship lies beside the checkout, in ../shared."""

import os
from pathlib import Path

import pytest

SHARED = Path(__file__).resolve().parents[3] / "shared"


def skip_outside_ci(reason):
    if os.environ.get("CI"):
        pytest.fail(f"Nothing may skip in CI: {reason}")
    pytest.skip(reason)


def shared_path(relative):
    path = SHARED / relative
    if not path.exists():
        skip_outside_ci(f"../shared/{relative} is not beside this checkout")
    return path
