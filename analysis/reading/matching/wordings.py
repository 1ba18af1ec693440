"""How much a printed label resembles each way that a statutory line is worded."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cache, lru_cache

import numpy as np
from numpy.typing import NDArray
from rapidfuzz import fuzz, process
from rapidfuzz.distance import Prefix

from analysis.reading.matching.labels import words_of
from analysis.reading.words import folded
from analysis.statements import LAYOUTS, Line

Scores = NDArray[np.float32]

KNOWN = 0.85
"""From this likeness on, a label names a line without help from its marker or its neighbours."""

_SYNONYMS = {
    "payables": "liabilities liability payable creditors",
    "receivables": "receivable debtors",
    "income": "revenue revenues",
    "expenses": "expense costs cost charges",
    "result": "profit loss",
    "provisions": "provision reserve reserves",
    "inventories": "inventory",
    "flow": "flows",
    "financial": "finance",
    "advances": "advance",
    "sales": "sale",
    "tax": "taxation taxes",
    "period": "year years periods",
    "sundry": "miscellaneous",
    "shareholders": "partners members owners",
    "prior": "previous",
    "vysledek hospodareni": "vh hv",
    "dlouhodoby hmotny majetek": "dhm",
    "dlouhodoby nehmotny majetek": "dnm",
    "dlouhodoby financni majetek": "dfm",
    "dlouhodobeho majetku": "dm",
    "peneznich prostredku": "pp",
    "cennych papiru": "cp",
    "opravnych polozek": "op",
    "zustatkova cena": "zc",
    "": "of the and or for from on in at with relating respect accounting",
}
_STANDS_FOR = {word: meaning.split() for meaning, words in _SYNONYMS.items() for word in words.split()}
_OPPOSITES = (
    ("vynos", "naklad"),
    ("dlouhodob", "kratkodob"),
    ("pohledav", "zavaz"),
    ("pred ?zdan", "po ?zdan"),
    (r"\bhmot", r"\b\w\w?hmot"),
    (r"\btangible", "intangible"),
    ("provozn", "financn"),
    ("investicn", "financn"),
    ("aktiv", "pasiv"),
    ("minul", "bezn"),
    ("zacatku", "konci"),
    ("prijat", "poskytnut"),
    ("income", "expenses"),
    ("long ?term", "short ?term"),
    ("receivables", "payables"),
    ("before", "after"),
    ("operating", "financ"),
    ("investing", "financing"),
)
_STEMS = {stem: re.compile(stem) for pair in _OPPOSITES for stem in pair}
_RATIO = re.compile(r"%\W*$|\bv ?%|rentabilit|\bobratu\b|obratkovost|likvidita|zadluzenost|\bna (1 )?(akcii|zamest)")
_SHORTEST_TRUNCATED = 15
_ALIKE_WORDS = 72


@lru_cache(maxsize=8192)
def _words(text: str) -> tuple[str, ...]:
    plain = re.sub(r"hospodarsky vysledek", "vysledek hospodareni", folded(text))
    words = [meant for word in words_of(plain) for meant in _STANDS_FOR.get(word, [word])]
    return tuple(word for index, word in enumerate(words) if words[index - 1 : index] != [word])


class _Wordings:
    """Every wording of every layout, laid out so that one label is compared with all at once."""

    def __init__(self) -> None:
        lines = [line for layout in LAYOUTS.values() for line in layout.lines.values()]
        # A line answers to the wordings of its twins in the other layouts too.
        pooled: dict[tuple[str, str], set[tuple[str, ...]]] = defaultdict(set)
        for line in lines:
            for twin in (line.key, line.label.cs):
                pooled[line.statement, twin].update(map(_words, (line.label.cs, line.label.en, *line.aliases)))
        self.words = sorted(set().union(*pooled.values()))
        self.squeezed = ["".join(words) for words in self.words]
        self.lengths = np.array([len(text) for text in self.squeezed])
        place = {words: index for index, words in enumerate(self.words)}
        self.of_line = {
            line: sorted(
                place[words]
                for twin in (line.key, line.label.cs)
                for words in pooled[line.statement, twin]
                if not _names_other_term(words, line)
            )
            for line in set(lines)
        }
        self.vocabulary = sorted({word for words in self.words for word in words})
        czech = {word for line in lines for word in _words(line.label.cs)}
        self.english = {word for line in lines for word in _words(line.label.en)} - czech
        self.czech = czech - {word for line in lines for word in _words(line.label.en)}
        number = {word: index for index, word in enumerate(self.vocabulary)}
        self.word_counts = np.array([len(words) for words in self.words])
        self.word_numbers = np.full((self.word_counts.max(), len(self.words)), len(number))
        for row, words in zip(self.word_numbers.T, self.words, strict=True):
            row[: len(words)] = [number[word] for word in words]
        spaced = [" ".join(words) for words in self.words]
        self.has = {stem: np.array([*map(bool, map(pattern.search, spaced))]) for stem, pattern in _STEMS.items()}


def _names_other_term(words: tuple[str, ...], line: Line) -> bool:
    """Lines that share a label under the long- and the short-term parent do not share wordings that say which."""
    others = {"long": ("kratkodob", "short"), "short": ("dlouhodob", "long")}.get(line.key.partition("_term_")[0], ())
    return bool(others) and any(word.startswith(others) for word in words)


@cache
def _wordings() -> _Wordings:
    return _Wordings()


def wordings_of(line: Line) -> list[int]:
    """Where the line's wordings stand in the result of `likeness`."""
    return _wordings().of_line[line]


@lru_cache(maxsize=8192)
def best_likeness(text: str) -> float:
    """A quick look: how near, letter by letter, the text is to any wording."""
    squeezed = "".join(_words(text))
    best = process.extractOne(squeezed, _wordings().squeezed, scorer=fuzz.ratio) if squeezed else None
    return best[1] / 100 if best else 0.0


@lru_cache(maxsize=8192)
def label_likeness(text: str) -> float:
    """A quick look at a whole label, which may be in two languages or carry a remark."""
    return max(weight * best_likeness(" ".join(words)) for words, weight in _readings(text))


@lru_cache(maxsize=4096)
def likeness(text: str) -> Scores:
    """From 0 to 1, for each wording."""
    scores = np.zeros(len(_wordings().words), dtype=np.float32)
    for words, weight in () if _RATIO.search(folded(text)) else _readings(text):
        if words:
            scores = np.maximum(scores, weight * _likeness(words))
    return scores


def _readings(text: str) -> Iterator[tuple[tuple[str, ...], float]]:
    """The whole label, and the parts that may name the line alone, with how far each is trusted."""
    words = _words(text)
    yield words, 1.0
    if "(" in text:
        yield _words(re.sub(r"\([^()]*\)?", " ", text)), 0.98
    if len(words) > 1 and {"celkem", "total"} & set(words):
        yield tuple(word for word in words if word not in ("celkem", "total")), 0.97
    if len(halves := re.split(r"\s/\s|(?<=\w{3})/(?=[A-Z])|\s\|\s", text)) == 2:
        yield _words(halves[0]), 0.95
    czech = [index for index, word in enumerate(words) if word in _wordings().czech]
    english = [index for index, word in enumerate(words) if word in _wordings().english]
    if czech and english and czech[-1] < english[0]:
        yield from ((words[: english[0]], 0.98), (words[: czech[-1] + 1], 0.95), (words[czech[-1] + 1 :], 0.88))
    elif czech and english and english[-1] < czech[0]:
        yield from ((words[english[-1] + 1 :], 0.98), (words[czech[0] :], 0.95), (words[: czech[0]], 0.88))


@lru_cache(maxsize=4096)
def _likeness(words: tuple[str, ...]) -> Scores:
    known, squeezed = _wordings(), "".join(words)
    scores = process.cdist([squeezed], known.squeezed, scorer=fuzz.ratio)[0] / 100
    shared_start = process.cdist([squeezed], known.squeezed, scorer=Prefix.similarity)[0]
    if len(squeezed) >= _SHORTEST_TRUNCATED:
        scores = np.maximum(scores, 0.88 * (shared_start == len(squeezed)))
    goes_on = (shared_start == known.lengths) * np.minimum(0.55 + known.lengths / 100, 0.86)
    scores = np.maximum.reduce([scores, goes_on, 0.96 * _word_likeness(words)])
    spaced = " ".join(words)
    stems = {stem for stem, pattern in _STEMS.items() if pattern.search(spaced)}
    for pair in _OPPOSITES:
        for said, opposite in (pair, pair[::-1]):
            if said in stems and opposite not in stems:
                scores[known.has[opposite] & ~known.has[said]] *= 0.7
    return np.asarray(scores, dtype=np.float32)


def _word_likeness(words: tuple[str, ...]) -> Scores:
    """The share of words that the two have in common, in any order, shortened or inflected."""
    known = _wordings()
    pairs = np.array([_like_words(word) for word in words]).take(known.word_numbers, axis=1)
    printed_share = pairs.max(axis=1).mean(axis=0)
    statutory_share = pairs.max(axis=0).sum(axis=0) / known.word_counts
    return np.asarray(2 * printed_share * statutory_share / (printed_share + statutory_share + 1e-9), dtype=np.float32)


@lru_cache(maxsize=8192)
def _like_words(word: str) -> Scores:
    vocabulary = _wordings().vocabulary
    scores = process.cdist([word], vocabulary, scorer=fuzz.ratio, score_cutoff=_ALIKE_WORDS)[0] / 100
    shortened = process.cdist([word], vocabulary, scorer=Prefix.similarity)[0] == len(word)
    return np.append(np.maximum(scores, 0.97 * shortened), 0).astype(np.float32)
