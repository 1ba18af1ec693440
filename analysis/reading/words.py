"""Text reduced to what survives retyping and scanning."""

import re
import unicodedata

_MARKS = re.compile("[\u0300-\u036f\u00ad]")
_NOT_LETTERS = re.compile("[^a-z]+")


def folded(text: str) -> str:
    """Lower case, without accents."""
    if text.isascii():
        return text.lower()
    return _MARKS.sub("", unicodedata.normalize("NFKD", text)).lower()


def letters(text: str) -> str:
    """The letters alone, since spaces come and go in scans and in spaced-out titles."""
    return _NOT_LETTERS.sub("", folded(text))
