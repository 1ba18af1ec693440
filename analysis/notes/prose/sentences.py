"""Lines joined into headings and paragraphs, and paragraphs cut into sentences."""

import re
from collections.abc import Iterable, Iterator
from itertools import pairwise

from analysis.notes.page_text import PageOrigin
from analysis.notes.prose.flow import Excerpt, FlowLine, joined
from analysis.notes.prose.tables import NUMBERING, Table
from analysis.notes.prose.wording import NOTHING, pattern, plain
from analysis.reading.pages.geometry.shapes import Rect

Paragraph = list[FlowLine]

_BULLET = re.compile(r"[-–•▪·*\uf0b7\uf0a7] |\(?[a-z]\) ")
_VERB = pattern(
    r"(?:ne)?(?:je|ni|jsou|jsme|byl[aoiy]?|ma|maji|mel[ao]?|bude|budou|cini|cinil[aoy]?|doslo|ruci|vede|tvori)\b",
    r"(?:ne)?(?:eviduj|vykazuj|existuj|poskytl|nastal|cerpa\b|vyplatil|zamestnava|uzavrel|probiha\b|rozhodl|zastavil)",
    r"podava|predstavuj|zahrnuj|obsahuj|dosahl|zustava",
    r"[a-z]{3,}(?:ila|ala|ela|ilo|ily|aly)\b(?<!pravidla)(?<!materialy)",
    r"(?:is|are|was|were|has|have|had|does|did|will|amount(?:s|ed))\b",
)
_RELATIVE_CLAUSE = re.compile(r",? (?:kter\w+|jez|k nimz|which|that) .*")
_MONEY = re.compile(r"\d ?(?:,- ?)?(?:tis|mil|kc|czk|eur|%$)|czk ?\d|: ?\S")
_ABBREVIATION = re.compile(
    r"\W*(?:tis|mil|mld|odst|pism|sb|ing|mgr|bc|judr|mudr|phdr|dr|resp|tj|tzv|napr|str|spol|zak|vyhl|ul|nam|sp|zn|viz"
    r"|c|cl|max|min|vc|no|mr|mrs|ms|co|ltd|inc|coll|ths|[a-z]|(?:[a-z]\.)+[a-z0])\."
)
_OPENER = pattern(
    r"(?:spolecnost|ucetni|dale|zadne|vedeni|tato|tyto|tento|k|ke|v|ve|na|po|od|do|dne|podle|the|there|no|in|as"
    r"|these|this)\W?$"
)
_LONGEST_HEADING = 22
_LONGEST_SENTENCE = 200
"""In words. Telling whose each number is takes time that grows with the square of the length."""


def paragraphs(items: Iterable[FlowLine | Table]) -> Iterator[Paragraph | Table]:
    paragraph: Paragraph = []
    for item in items:
        if paragraph and (isinstance(item, Table) or not _continues(paragraph, item)):
            yield paragraph
            paragraph = []
        if isinstance(item, Table):
            yield item
        elif re.search(r"\w\w|0", item.whole.text):
            paragraph.append(item)
    if paragraph:
        yield paragraph


def _continues(paragraph: Paragraph, line: FlowLine) -> bool:
    last = paragraph[-1]
    before, text = last.whole.text, line.whole.text
    if line.origin is PageOrigin.DOCX or _BULLET.match(text) or _is_field(line):
        return False
    gap = line.whole.rect.top - last.whole.rect.bottom
    is_ended = before.endswith((".", ":", ";")) and not _ABBREVIATION.fullmatch(plain(before.split()[-1]))
    if line.page != last.page or gap < -3 * last.height:
        return not is_ended and text[0].islower()
    if gap > (2.2 if text[0].islower() else 1.3) * max(last.height, line.height):
        return False
    if text[0].isupper() and line.whole.rect.y - last.whole.rect.y > 1.3 * line.spacing:
        return False
    # Typed letters have one height, so a larger one is a heading's.
    if line.origin is PageOrigin.TEXT and text[0].isupper() and abs(line.height / last.height - 1) > 0.07:
        return False
    if NUMBERING.match(text) and re.match(r"\S+ +[^\W\d]", text) and text.split()[1][0].isupper():
        return not is_ended and not _is_numbered_title(text) and _is_full(last, line)
    if len(paragraph) == 1 and _is_numbered_title(before) and text[0].isupper():
        return before.isupper() and text.isupper()
    return text[0].islower() or _is_full(last, line) or (not is_ended and not text[0].isupper() and len(before) > 45)


def _is_full(line: FlowLine, following: FlowLine) -> bool:
    """Whether the next word would not have fitted on it."""
    word = Rect(*following.phrases[0][0].box)
    return line.whole.rect.right + word.width + 0.03 > line.margin and len(line.whole.text) > 30


def _is_numbered_title(text: str) -> bool:
    is_marked = bool(NUMBERING.match(text)) or text.isupper()
    return is_marked and not _VERB.search(_RELATIVE_CLAUSE.sub("", plain(text))) and not _MONEY.search(plain(text))


def _is_field(line: FlowLine) -> bool:
    """A caption and, far to the right, what it introduces."""
    cells = line.cells[1:] if NUMBERING.fullmatch(line.cells[0].text) or len(line.cells[0].text) < 2 else line.cells
    gaps = [after.rect.left - before.rect.right for before, after in pairwise(cells)]
    return bool(gaps) and (line.origin is PageOrigin.DOCX or (len(gaps) < 4 and max(gaps) > 2.5 * line.height))


def is_heading(paragraph: Paragraph) -> bool:
    whole = joined([line.whole for line in paragraph])
    marker = NUMBERING.match(whole.text)
    title = whole.text[marker.end() if marker else 0 :].strip()
    if len(paragraph) > 2 or not title[:1].isupper() or _is_field(paragraph[0]) or NOTHING.fullmatch(whole.plain):
        return False
    if (
        not re.search(r"[^\W\d]{4}", title)
        or len(title.split()) > _LONGEST_HEADING
        or (title.endswith((".", ",", ";")) and len(title.split()) > 3 and not marker)
    ):
        return False
    return not _VERB.search(_RELATIVE_CLAUSE.sub("", whole.plain)) and not _MONEY.search(whole.plain)


def is_caption(text: str) -> bool:
    """A form's question that was left unanswered, in plain words."""
    return bool(re.search(r":[\Wx]*$", text)) and not _VERB.search(_RELATIVE_CLAUSE.sub("", text))


def sentences(paragraph: Paragraph) -> Iterator[Excerpt]:
    words = list(_words(paragraph))
    start = 0
    for index, (word, following) in enumerate(pairwise(words), 1):
        if index - start >= _LONGEST_SENTENCE or (index - start > 1 and _ends_sentence(word, following)):
            yield joined(words[start:index])
            start = index
    yield joined(words[start:])


def _words(paragraph: Paragraph) -> Iterator[Excerpt]:
    """A word that is hyphenated at the end of a line comes whole. A field's caption gets its colon."""
    held: Excerpt | None = None
    for line in paragraph:
        caption = line.phrases[-2][-1] if _is_field(line) else None
        own = [word for phrase in line.phrases for word in phrase]
        for word in own:
            text = word.text.rstrip(":") + ":" if word is caption else word.text
            if line.origin is PageOrigin.SCAN:
                text = re.sub("_$", ".", text)
            excerpt = Excerpt(text, line.page, Rect(*word.box), line.origin)
            if held:
                stem = held.text[:-1] if text[0].islower() else held.text
                excerpt, held = joined([Excerpt(stem, held.page, held.rect, held.origin), excerpt], ""), None
            if word is own[-1] and line is not paragraph[-1] and re.search(r"[^\W\d]-$", text):
                held = excerpt
            else:
                yield excerpt


def _ends_sentence(word: Excerpt, following: Excerpt) -> bool:
    if not following.text.lstrip('„"“(')[:1].isupper() or following.plain.startswith(("kc", "czk", "eur")):
        return False
    if word.text.endswith((".", "!", "?", '."', ".“")):
        is_form = word.plain.count(".") > 1 or word.plain in ("s.", "o.", "sb.", "tis.", "ltd.")
        return not _ABBREVIATION.fullmatch(word.plain) or (is_form and bool(_OPENER.match(following.plain)))
    # Scanners lose full stops.
    if word.origin is not PageOrigin.SCAN:
        return False
    is_sure_opener = bool(_OPENER.match(following.plain)) and not following.plain.startswith(("spol", "ucet"))
    return word.plain.endswith("kc") or (is_sure_opener and len(following.text) > 3 and not following.text.isupper())
