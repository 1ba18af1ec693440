"""Cutting prose down for page one. What is cut is printed whole further on."""

import re
from dataclasses import dataclass

from django.utils.translation import gettext as _

from creditapp.applications.verdict.blocks import ProseBlock, TonedText


@dataclass(frozen=True)
class Room:
    """In letters for a paragraph and an item, and in items for a list."""

    paragraph: int
    item: int
    items: int
    risks: int


# typst takes the first that fits the page.
ROOMS = (Room(900, 480, 12, 5), Room(520, 320, 7, 3), Room(260, 220, 4, 2))


def fitted(part: ProseBlock, room: Room) -> ProseBlock:
    paragraphs = [shortened(paragraph, room.paragraph) for paragraph in part.paragraphs]
    items = [TonedText(shortened(item.text, room.item), item.tone) for item in part.items[: room.items]]
    shown = [*paragraphs, *(item.text for item in items)]
    is_whole = shown == [flowing(words) for words in (*part.paragraphs, *(item.text for item in part.items))]
    return ProseBlock(
        part.heading, paragraphs, items, "" if is_whole else _("Shortened; section 1 gives the full wording.")
    )


def flowing(words: str) -> str:
    return re.sub(r"[^\S\u00a0]+", " ", words).strip()


def shortened(words: str, most: int) -> str:
    whole = flowing(words)
    # Cut between words, so that no number loses its last digits.
    return whole if len(whole) <= most else whole[:most].rsplit(" ", 1)[0] + " …"
