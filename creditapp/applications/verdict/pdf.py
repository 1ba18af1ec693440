"""A Document as PDF/A. Only the fonts inside the typst package are used, so every machine prints the same."""

import json
import re
import unicodedata
from dataclasses import asdict
from datetime import datetime
from functools import cache, lru_cache
from pathlib import Path
from typing import TypeVar

import typst

from creditapp.applications.verdict.document import VerdictDocument

LAYOUT = Path(__file__).parent / "typst" / "verdict.typ"
Source = TypeVar("Source", Path, bytes)
BEYOND_ASCII = re.compile(r"[^ -~\n]")
# A checksum or an address may wrap anywhere.
UNBROKEN_RUN = re.compile(r"\S{32,}")
# Czech ends no line with a word of one letter, and splits no abbreviation.
CZECH_TIE = re.compile(r"(?<![^\s(„])([ksvzouaiKSVZOUAI§]|[pb]\.) ")
ZERO_WIDTH_SPACE = "\u200b"


def render(document: VerdictDocument, made_at: datetime) -> bytes:
    return _compile(LAYOUT, json.dumps(_printable(asdict(document), document.language)), int(made_at.timestamp()))


def _compile(source: Source, data: str, timestamp: int) -> bytes:
    compiler = typst.Compiler(source, font_paths=_fonts(), ignore_system_fonts=True, sys_inputs={"document": data})
    pdf = compiler.compile(pdf_standards="a-2b", timestamp=timestamp)
    assert isinstance(pdf, bytes)
    return pdf


@cache
def _fonts() -> typst.Fonts:
    return typst.Fonts(include_system_fonts=False)


def _printable(data: object, language: str) -> object:
    if isinstance(data, str):
        words = BEYOND_ASCII.sub(lambda found: _in_print(found[0]), unicodedata.normalize("NFC", data))
        words = CZECH_TIE.sub("\\1\u00a0", words) if language == "cs" else words
        return UNBROKEN_RUN.sub(lambda run: ZERO_WIDTH_SPACE.join(re.findall(".{1,4}", run[0])), words)
    if isinstance(data, dict):
        return {key: _printable(value, language) for key, value in data.items()}
    if isinstance(data, list | tuple):
        return [_printable(value, language) for value in data]
    return data


@lru_cache(maxsize=4096)
def _in_print(character: str) -> str:
    """PDF/A forbids a missing glyph, so a character that the fonts lack is named by its code point."""
    category = unicodedata.category(character)
    if category == "Cf" or character == "\r":
        return ""
    if category in ("Cc", "Zl", "Zp"):
        return " "
    if not category.startswith(("C", "M")) and _has_glyph(character):
        return character
    return f"[U+{ord(character):04X}]"


def _has_glyph(character: str) -> bool:
    try:
        _compile(b"#sys.inputs.document", character, 0)
    except typst.TypstError:
        return False
    return True
