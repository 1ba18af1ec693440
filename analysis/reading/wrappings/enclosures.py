from dataclasses import dataclass

from analysis.reading import refusals
from analysis.text import Text

_NOT_STATEMENTS = (refusals.NOT_A_STATEMENT, refusals.UNKNOWN_FORMAT, refusals.EMPTY)


@dataclass(frozen=True, slots=True)
class Enclosure:
    """A file found in another."""

    name: str
    """Empty where the wrapping gives it none."""
    data: bytes
    signed: bool = False
    incidental: bool = False
    """Nobody need have meant it as statements: a picture in a message's text, or a cover sheet."""
    refusal: Text | None = None
    """Set where it is itself a wrapping, and could not be opened."""


def holds_no_statements(refusal: Text) -> bool:
    """As against holding statements that could not be read."""
    return refusal in _NOT_STATEMENTS
