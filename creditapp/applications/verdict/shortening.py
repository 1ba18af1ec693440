"""Choosing what page one has room for. What it leaves out is printed whole further on."""

import re
from dataclasses import dataclass

from django.utils.translation import gettext as _

from creditapp.applications.verdict.blocks import ProseBlock, TonedText

# Not the full stop of an abbreviation, such as "mil." or "s.r.o."
SENTENCE_END = re.compile(r"(?:(?<=\w{4}\.)|(?<=Kč\.|\d\d\.|.[%)“”]\.)) (?=[A-ZÁČĎÉÍŇÓŘŠŤÚŽ])")


@dataclass(frozen=True)
class Room:
    """In letters for a paragraph and an item, and in items for each list."""

    paragraph: int
    item: int
    findings: int
    risks: int
    conditions: int


# typst takes the first that fits the page. Conditions are what is signed, so they give way last.
ROOMS = (
    Room(900, 480, 6, 6, 16),
    Room(700, 400, 4, 5, 14),
    Room(600, 320, 3, 5, 10),
    Room(520, 320, 3, 4, 9),
    Room(520, 320, 3, 4, 8),
    Room(420, 260, 2, 3, 7),
    Room(420, 260, 2, 3, 6),
    Room(320, 220, 2, 3, 5),
    Room(220, 200, 2, 2, 4),
    Room(110, 110, 1, 2, 3),
)


def fitted(part: ProseBlock, room: Room, most_items: int = 0) -> ProseBlock:
    """Its note says what is left out."""
    paragraphs = [shortened(paragraph, room.paragraph) for paragraph in part.paragraphs]
    kept = part.items[:most_items]
    items = [TonedText(shortened(item.text, room.item), item.tone) for item in kept]
    whole = [flowing(words) for words in (*part.paragraphs, *(item.text for item in kept))]
    note = "" if whole == [*paragraphs, *(item.text for item in items)] else _("in full further on")
    if left_out := len(part.items) - len(kept):
        note = _("+ %(count)s further on") % {"count": left_out}
    return ProseBlock(part.heading, paragraphs, items, note)


def flowing(words: str) -> str:
    return re.sub(r"[^\S\u00a0]+", " ", words).strip()


def shortened(words: str, most: int) -> str:
    """After a sentence where that keeps a third, or else between words, so that no number loses its last digits."""
    whole = flowing(words)
    if len(whole) <= most:
        return whole
    end = max((found.start() for found in SENTENCE_END.finditer(whole, 0, most + 2)), default=0)
    return (whole[:end] if end > most / 3 else whole[:most].rsplit(" ", 1)[0]) + " …"
