"""Searching and sorting Czech names."""

import re
import unicodedata
from functools import lru_cache

CZECH_ALPHABET = [*" 0123456789abcčdefgh", "ch", *"ijklmnopqrřsštuvwxyzž"]
_RANKS = {letter: f"{rank:02d}" for rank, letter in enumerate(CZECH_ALPHABET)}
_LETTER = re.compile("ch|.")
_WORD = re.compile(r"[^\W_]+")
_LEGAL_FORMS = {
    re.compile(r"\b(spol(ecnost)? )?s ?(r ?o|rucenim omezenym)\b"): "sro",
    re.compile(r"\bakciova spol(ecnost)?\b"): "as",
}
_SPACE_NOT_BETWEEN_DIGITS = re.compile(r"(?<!\d) | (?!\d)")
NAME_KEY_LENGTH = 255


def folded(words: str) -> str:
    """Lower case, without accents, singly spaced: what a search compares."""
    if words.isascii():
        return " ".join(words.lower().split())
    decomposed = unicodedata.normalize("NFKD", words.casefold())
    return " ".join("".join(char for char in decomposed if not unicodedata.combining(char)).split())


@lru_cache(maxsize=4096)
def name_key(name: str) -> str:
    """The same for names that differ only in case, accents, punctuation or the spelling of the legal form."""
    words = " ".join(_WORD.findall(folded(name))) or folded(name)
    for spelling, short in _LEGAL_FORMS.items():
        words = spelling.sub(short, words)
    return _SPACE_NOT_BETWEEN_DIGITS.sub("", words)[:NAME_KEY_LENGTH]


def czech_order(words: str) -> str:
    """A key of digits that sorts as ČSN 97 6030 does, under any database collation.

    Č, Ř, Š, Ž and CH are letters of their own; other accents and punctuation do not count.
    """
    letters = _LETTER.findall(unicodedata.normalize("NFC", " ".join(words.casefold().split())))
    return "".join(_RANKS.get(letter) or _RANKS.get(folded(letter), "") for letter in letters)
