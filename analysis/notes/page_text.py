"""The words of one page and where they stand. Stored as JSON, for searching and so that no page is read twice."""

from dataclasses import dataclass
from enum import StrEnum

from analysis.reading.table import Box


class PageOrigin(StrEnum):
    TEXT = "text"
    SCAN = "scan"
    DOCX = "docx"  # It has no picture, so its boxes only tell the columns of tables apart.


@dataclass(frozen=True, slots=True)
class PageWord:
    text: str
    box: Box
    confidence: float | None = None
    """From 0 to 1 where it was recognised in a picture."""


Phrase = tuple[PageWord, ...]
"""Words with no wide gap or rule between them: a line of a paragraph, or a cell of a table."""
Line = tuple[Phrase, ...]


@dataclass(frozen=True, slots=True)
class PageText:
    number: int
    lines: tuple[Line, ...] = ()
    origin: PageOrigin = PageOrigin.TEXT
    turn: int = 0
    """Boxes lie on the page turned anticlockwise by so many degrees, as `page_picture` takes them."""

    @property
    def words(self) -> list[PageWord]:
        """In reading order."""
        return [word for line in self.lines for phrase in line for word in phrase]

    @property
    def text(self) -> str:
        return "\n".join("\t".join(" ".join(word.text for word in phrase) for phrase in line) for line in self.lines)
