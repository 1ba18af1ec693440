"""Finding words on a page, whatever their accents and case, and however a number's thousands are set off."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise
from operator import itemgetter

from django.utils.functional import cached_property

from analysis.notes import PageText
from analysis.peers.spelling import folded

MOST_TERMS = 10
WORDS_AROUND = 12
_GROUPED_NUMBER = re.compile(r"(?<![\d,.])\d{1,3}(?:[ .]\d{3})+(?!\d)")
_BROKEN_WORD = re.compile(r"(?<=[a-z])[-\u00ad]\n(?=[a-z])")
_PHRASE_OR_WORD = re.compile(r'["„“”]([^"„“”]*)["„“”]|([^\s"„“”]+)')


@dataclass(frozen=True, slots=True)
class Run:
    """Neighbouring words that are all marked, or all not."""

    text: str
    is_marked: bool


def terms_of(query: str) -> list[str]:
    """Its words, and its phrases in quotation marks, as they would stand in a page's `text`."""
    plain = folded(re.sub(r"[\x00-\x1f]", " ", query))
    plain = _GROUPED_NUMBER.sub(lambda number: re.sub(r"\D", "", number[0]), plain)
    terms = (phrase.strip() or word for phrase, word in _PHRASE_OR_WORD.findall(plain))
    return list(dict.fromkeys(filter(None, terms)))[:MOST_TERMS]


class SearchablePage:
    """`text` is what the database searches. Each of its characters knows the word that it came from."""

    def __init__(self, page: PageText) -> None:
        self.words, self._pieces = page.words, list(_pieces(page))
        text = "".join(self._pieces)
        numbers = (range(*number.span()) for number in _GROUPED_NUMBER.finditer(text))
        self._dropped = {at for number in numbers for at in number if not text[at].isdigit()}
        self._dropped |= {at for hyphen in _BROKEN_WORD.finditer(text) for at in range(*hyphen.span())}
        gaps = pairwise([-1, *sorted(self._dropped), len(text)])
        self.text = re.sub(r"\s", " ", "".join(text[before + 1 : after] for before, after in gaps))

    @cached_property
    def _owners(self) -> list[int]:
        owners = (index for index, piece in enumerate(self._pieces) for _character in piece)
        return [owner for at, owner in enumerate(owners) if at not in self._dropped]

    def marked(self, terms: Sequence[str]) -> set[int]:
        """The positions, among `words`, of all that hold a term or a part of one."""
        return {index for term in terms for found in self._occurrences(term) for index in found}

    def excerpt(self, terms: Sequence[str]) -> list[Run]:
        """The words around the place where most of the terms stand together."""
        starts = [[found.start for found in self._occurrences(term)] for term in terms]

        def terms_near(index: int) -> int:
            return sum(any(abs(start - index) <= WORDS_AROUND for start in each) for each in starts)

        rarest = min([each for each in starts if each] or [[0]], key=len)
        centre = max(rarest, key=terms_near)
        first, marked = max(centre - WORDS_AROUND, 0), self.marked(terms)
        shown = enumerate(self.words[first : centre + WORDS_AROUND + 1], first)
        return runs([(word.text, index in marked) for index, word in shown])

    def _occurrences(self, term: str) -> Iterator[range]:
        for match in re.finditer(re.escape(term), self.text):
            yield range(self._owners[match.start()], self._owners[match.end() - 1] + 1)


def runs(words: Sequence[tuple[str, bool]]) -> list[Run]:
    grouped = groupby(words, key=itemgetter(1))
    return [Run(" ".join(text for text, _is_marked in each), is_marked) for is_marked, each in grouped]


def _pieces(page: PageText) -> Iterator[str]:
    """Each word with what follows it, so that the numbers of two cells never run together."""
    for line in page.lines:
        for phrase in line:
            for word in phrase:
                gap = " " if word is not phrase[-1] else "\t" if phrase is not line[-1] else "\n"
                yield folded(word.text) + gap
