"""Words to phrases and printed lines, and what kind of line each is."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from analysis.reading.headings.columns import NAME
from analysis.reading.headings.dates import are_near_years
from analysis.reading.pages.geometry.shapes import Rect, Rules, Word, around
from analysis.reading.words import folded, letters

# Gaps are in type sizes. A space is about 0.25 of one, or 0.55 on a typewriter.
_WIDEST_SPACE = 0.68
_SAME_LINE = 0.45

_FIGURE = re.compile(r"[-+−–—(\s]*\d[\d\s.,'’]*[-−–)\s]*(?:Kč)?")
_MISREAD_FIGURE = re.compile(r"\W*(?=.*\d)[\dOoIlSB\W_]+")
_THOUSANDS = re.compile(r"\d{3}(?:[.,]\d+)?\W*")
_YEAR = re.compile(r"(?:(?:k|rok|year) ?)?(?:\d{1,2} ?[./] ?){0,2}(?:19[89]|20[0-4])\d(?: ?/ ?\d{2,4})?")
_DATE = re.compile(r"\d\d?\.\d\d?\.\d{4}")
_ROW_MARKER = re.compile(r"[A-Z]\.[ .*\dIVX]*|[IVX]+\.[ .\d]*|[*+ ]+")
_SIDE_NAMES = {"", "aktiva", "pasiva", "assets", "liabilities", "text", "polozka", "vtiskc", "tiskc", "oznacenitext"}


@dataclass(frozen=True)
class WordGroup:
    """Words that only spaces part."""

    words: tuple[Word, ...]
    text: str
    rect: Rect

    @classmethod
    def of(cls, words: Sequence[Word]) -> "WordGroup":
        return cls(tuple(words), " ".join([word.text for word in words]), around([word.rect for word in words]))

    @cached_property
    def is_figure(self) -> bool:
        pattern = _FIGURE if self.words[0].confidence is None else _MISREAD_FIGURE
        return pattern.fullmatch(self.text) is not None

    @cached_property
    def is_wording(self) -> bool:
        return len(letters(self.text)) >= 4 and not self.is_figure

    @cached_property
    def names_column(self) -> bool:
        text = folded(self.text)
        return NAME.search(text) is not None or _YEAR.fullmatch(text) is not None


@dataclass(frozen=True)
class TextLine:
    phrases: tuple[WordGroup, ...]
    rect: Rect

    @classmethod
    def of(cls, phrases: Sequence[WordGroup]) -> "TextLine":
        return cls(tuple(phrases), around(phrase.rect for phrase in phrases))

    @property
    def text(self) -> str:
        return "\t".join(phrase.text for phrase in self.phrases)

    @property
    def words(self) -> list[Word]:
        return [word for phrase in self.phrases for word in phrase.words]

    @cached_property
    def figures(self) -> list[WordGroup]:
        """The numbers to the right of the label."""
        label = next((index for index, phrase in enumerate(self.phrases) if phrase.is_wording), -1)
        return [part for phrase in self.phrases[label + 1 :] for part in _separate_figures(phrase) if part.is_figure]

    @cached_property
    def is_labelled(self) -> bool:
        return any(phrase.is_wording for phrase in self.phrases)

    @property
    def numbers_columns(self) -> bool:
        """The line `a b c 1 2 3 4` of the statutory forms."""
        digits = [phrase.text for phrase in self.phrases if phrase.text.isdigit()]
        if any(len(phrase.text) > 1 for phrase in self.phrases) or len(digits) < 2:
            return False
        return digits[0] != "0" and all(0 < ord(after) - ord(before) <= 2 for before, after in pairwise(digits))

    @property
    def has_amounts_like_years(self) -> bool:
        """Numbers such as 2043 and 1999 that stand after a row's marker, or too far apart to head columns."""
        years = [int(figure.text) for figure in self.figures if figure.text.isdigit() and figure.names_column]
        return bool(years) and (_ROW_MARKER.fullmatch(self.phrases[0].text) is not None or not are_near_years(years))

    @property
    def gives_years(self) -> bool:
        years = [phrase for phrase in self.phrases if _YEAR.fullmatch(folded(phrase.text))]
        rest = [phrase for phrase in self.phrases if phrase not in years]
        if not years or any(phrase.is_figure for phrase in rest) or self.has_amounts_like_years:
            return False
        are_dates = all(len(year.text) > 4 for year in years)
        return len(years) >= 2 and (are_dates or not rest or any(letters(p.text) in _SIDE_NAMES for p in rest))


def lines_of(words: Iterable[Word], rules: Rules) -> list[TextLine]:
    levels: list[_Level] = []
    for word in sorted(words, key=lambda word: word.rect.y):
        if not levels or not levels[-1].takes(word.rect):
            levels.append(_Level())
        levels[-1].add(word)
    return [TextLine.of(_phrases(sorted(level.words, key=lambda word: word.rect.left), rules)) for level in levels]


class _Level:
    """The words of a line, gathered from the highest to the lowest."""

    def __init__(self) -> None:
        self.words: list[Word] = []
        self._ys = self._heights = 0.0

    def add(self, word: Word) -> None:
        self.words.append(word)
        self._ys += word.rect.y
        self._heights += word.rect.height

    def takes(self, rect: Rect) -> bool:
        count = len(self.words)
        if rect.y - self._ys / count > _SAME_LINE * max(self._heights / count, rect.height):
            return False
        return rect.y == self.words[0].rect.y or not any(_are_stacked(rect, other.rect) for other in self.words)


def _are_stacked(lower: Rect, upper: Rect) -> bool:
    return lower.y - upper.y > upper.height / 2 and lower.shared_width(upper) > min(lower.width, upper.width) / 2


def _phrases(words: list[Word], rules: Rules) -> list[WordGroup]:
    runs = [[words[0]]]
    for before, word in pairwise(words):
        if _belong_together(before, word, rules):
            runs[-1].append(word)
        else:
            runs.append([word])
    return [WordGroup.of(run) for run in runs]


def _belong_together(before: Word, word: Word, rules: Rules) -> bool:
    size = max(before.rect.height, word.rect.height)
    if word.rect.left - before.rect.right > _WIDEST_SPACE * size:
        return False
    if _DATE.fullmatch(before.text) and _DATE.fullmatch(word.text):
        return False  # The heads of two narrow columns.
    slack = min(size / 5, before.rect.width / 2, word.rect.width / 2)
    return not rules.upright_between(before.rect.right - slack, word.rect.left + slack, word.rect.y)


def _separate_figures(phrase: WordGroup) -> list[WordGroup]:
    """Part numbers that stand close but cannot be one, such as `12 345` and `6 789`."""
    if len(phrase.words) == 1 or not all(re.fullmatch(r"[-+−–()\d.,]+", word.text) for word in phrase.words):
        return [phrase]
    if _YEAR.fullmatch(phrase.text):
        return [phrase]
    runs = [[phrase.words[0]]]
    for before, word in pairwise(phrase.words):
        is_closing_sign = word.text == ")" or (word is phrase.words[-1] and not word.text.strip("-−–"))
        if is_closing_sign or _goes_on(before, word):
            runs[-1].append(word)
        else:
            runs.append([word])
    return [WordGroup.of(run) for run in runs]


def _goes_on(before: Word, word: Word) -> bool:
    # OCR adds and drops spaces, so only a wide one tells anything there.
    if word.confidence is not None and word.rect.left - before.rect.right < 0.45 * word.rect.height:
        return True
    if not any(map(str.isdigit, before.text)):
        return True
    return bool(re.fullmatch(r"\D*\d{1,3}", before.text) and _THOUSANDS.fullmatch(word.text))
