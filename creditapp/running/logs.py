import logging
import traceback
from typing import Any


class DiscreetFormatter(logging.Formatter):
    """Tells where an error arose and of what type, but not its message, which may quote a figure or a secret."""

    def __init__(self) -> None:
        super().__init__("{asctime} {levelname} {name}: {message}", style="{")

    def formatException(self, exc_info: Any) -> str:
        kind, _error, frames = exc_info
        return "".join([*traceback.format_tb(frames), kind.__name__ if kind else ""])
