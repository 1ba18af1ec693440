"""A printed label taken apart: its marker, such as "B.II.1.", and the words that name the line."""

import re
from dataclasses import dataclass
from functools import lru_cache

from analysis.reading.words import folded

_WORD = re.compile(r"[^\W\d_]{2,}")
_NUMERAL = re.compile(r"[a-f]?(i{1,3}|iv|vi{1,3}|v|ix|xi{0,3})")
_LEADING_SMALL_WORD = re.compile(r"(?:(?<=\s)|^)(?:[akosuvz] |[-–(\"„]+ ?)+$")
_ROW_NUMBER = re.compile(r"^(?:\d{1,3}\.?\s+(?=[A-Z*+])|(?:0\d\d?|\d{3})\b\s*)")
_MARKER_PART = re.compile(r"[A-Z]+|\d+|\*+|\+")
_JOINED_MARKERS = re.compile(r"[A-D]\. ?[IVX]+[.\d ]*\+ ?[A-DIVX\d]")
_HINT_WORDS = frozenset({"soucet", "az", "sum", "rad", "radek", "radky", "rows", "row", "lines", "line", "to"})
_LONGEST = 400

EXACT, PARTIAL, RELATED, ABSENT, CONTRARY = 1.0, 0.6, 0.3, 0.0, -0.4


@dataclass(frozen=True, slots=True)
class Label:
    marker: str
    text: str


@lru_cache(maxsize=1024)
def split_label(printed: str) -> Label:
    printed = " ".join(printed[:_LONGEST].split())
    first = next((word for word in _WORD.finditer(printed) if not _is_numeral(folded(word[0]))), None)
    if first is None:
        # "I. + II." below a label is its formula; "4." is the end of a marker that wrapped.
        is_formula = re.search(r"[-+(=]|\s[a-z]\s", printed.removeprefix("+")) and not re.match(
            r"B\W*\+\W*C\W*$", printed
        )
        return Label("", printed) if is_formula else Label(printed, "")
    before = printed[: first.start()]
    small_word = _LEADING_SMALL_WORD.search(before)
    start = small_word.start() if small_word else first.start()
    return Label(_ROW_NUMBER.sub("", printed[:start]).strip(" |"), printed[start:])


def joins_lines(marker: str) -> bool:
    """Such as "C.II.+C.III.": an analyst's own total. The statutory "B.+C." is a line of the form."""
    return _JOINED_MARKERS.search(marker) is not None


def words_of(text: str) -> list[str]:
    """The words that carry meaning: no one-letter words, and no formula hints such as "Součet A. až D."."""
    words = re.findall("[a-z]{2,}", folded(text))
    return [word for word in words if word not in _HINT_WORDS and not _is_numeral(word)]


@lru_cache(maxsize=8192)
def _is_numeral(word: str) -> bool:
    return word != "dl" and _NUMERAL.fullmatch(word.replace("l", "i")) is not None


@lru_cache(maxsize=4096)
def _parts(marker: str) -> tuple[str, ...]:
    upper = re.sub("[l|!]", "I", marker).upper()
    spaced = re.sub(r"^([A-H])(?=[IVX])", r"\1.", re.sub(r"^8(?=\W*[IV])", "B", upper))
    return tuple(_MARKER_PART.findall(re.sub(r"(?<=[IV])1(?=\.)|(?<=\.)1(?=[IV])", "I", spaced)))


@lru_cache(maxsize=4096)
def _blurred_parts(marker: str) -> tuple[str, ...]:
    """Letter I and digit 1 are made one, as scans confuse them."""
    return tuple(part.replace("I", "1") for part in _parts(marker))


@lru_cache(maxsize=4096)
def _without_strokes(parts: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(re.sub("1+", "1", part) for part in parts)


@lru_cache(maxsize=32768)
def marker_agreement(printed: str, statutory: str) -> float:
    ours, theirs = _blurred_parts(printed), _blurred_parts(statutory)
    if not ours:
        return ABSENT
    if ours == theirs:
        return EXACT if len(ours) > 1 or not _parts(printed)[0].isdigit() else PARTIAL
    if ours == theirs[-len(ours) :]:
        return PARTIAL
    renumbered = len(ours) > 1 and ours[:-1] == theirs[:-1] and _parts(printed)[-1].isdigit()
    both_results = ours[0][0] in "*+" and bool(theirs) and theirs[0][0] in "*+"
    if renumbered or both_results or ours == theirs[: len(ours)] or "".join(ours) == "".join(theirs):
        return RELATED
    if _without_strokes(ours) == _without_strokes(theirs) and abs(len("".join(ours)) - len("".join(theirs))) == 1:
        return ABSENT  # C.I. and C.II. are too easily taken for each other.
    return CONTRARY if len(ours) > 1 and not _parts(printed)[0].isdigit() else CONTRARY / 2
