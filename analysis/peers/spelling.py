"""Searching and sorting Czech names."""

import re
import unicodedata

CZECH_ALPHABET = [*" 0123456789abcčdefgh", "ch", *"ijklmnopqrřsštuvwxyzž"]
_RANKS = {letter: f"{rank:02d}" for rank, letter in enumerate(CZECH_ALPHABET)}
_LETTER = re.compile("ch|.")


def folded(words: str) -> str:
    """Lower case, without accents, singly spaced: what a search compares."""
    decomposed = unicodedata.normalize("NFKD", words.casefold())
    return " ".join("".join(char for char in decomposed if not unicodedata.combining(char)).split())


def czech_order(words: str) -> str:
    """A key of digits that sorts as ČSN 97 6030 does, under any database collation.

    Č, Ř, Š, Ž and CH are letters of their own; other accents and punctuation do not count.
    """
    letters = _LETTER.findall(unicodedata.normalize("NFC", " ".join(words.casefold().split())))
    return "".join(_RANKS.get(letter) or _RANKS.get(folded(letter), "") for letter in letters)
