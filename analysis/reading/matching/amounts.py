"""A cell's text as an amount, unverified where the text is unclear."""

import re
from collections.abc import Sequence
from decimal import Decimal

from analysis import statements
from analysis.reading.numbers import DecimalMark, NotANumber, decimal_mark_of, is_blank, is_number, parse_number
from analysis.reading.table import RawCell
from analysis.reading.words import folded
from analysis.statements import MILLIONS, CellSource
from analysis.text import Text

_SURE_ENOUGH = 0.9
_LOOK_ALIKES = str.maketrans("OoQDlIiSsBZz~=—_", "000011155822--- ")
_SPECKS = " |[]{}!'\"`´‘’:;.,*"
_THOUSANDS_MARK = re.compile(r"(?<=\d)[.,:;] ?(?=\d{3}(?!\d))")
_UNREADABLE = Text("“{text}” is not a number.", "„{text}“ není číslo.")
_UNCLEAR = Text("The digits are unclear in the scan.", "Číslice jsou ve skenu nezřetelné.")


def decimal_mark_for(cells: Sequence[RawCell], heading: str, unit: int | None) -> DecimalMark | None:
    """How to read `1.234`, where the statement gives evidence. Without it such a number is refused."""
    texts = [cell.text for cell in cells if cell.confidence is None]
    if proved := decimal_mark_of(texts):
        return proved
    separators = {mark for text in texts if is_number(text) for mark in ".," if mark in text}
    # Decimals would show on the small amounts too, and printed statutory forms have none.
    has_small_whole = any(re.fullmatch(r"\W*[1-9]\d{0,2}\W*", text) for text in texts)
    is_printed = any(cell.page for cell in cells) and unit != MILLIONS
    if len(separators) == 1 and (has_small_whole or is_printed or re.search("celych|whole", folded(heading))):
        return "," if "." in separators else "."
    return None


def read_cell(cell: RawCell, decimal_mark: DecimalMark | None) -> statements.FilingCell:
    source = CellSource(cell.page, cell.box, cell.text, cell.place)
    if cell.confidence is None and cell.page and re.fullmatch(r"-?[\d ]+", cell.text) and not is_number(cell.text):
        # Kerning can open a gap in a printed number, but so can two columns run together.
        return statements.FilingCell(
            recognised_value(cell.text), source, unverified_reason=_UNREADABLE.format(text=cell.text[:40])
        )
    if cell.confidence is None:
        try:
            return statements.FilingCell(parse_number(re.sub(r"\s*\*+\)?$", "", cell.text), decimal_mark), source)
        except NotANumber:
            return statements.FilingCell(None, source, unverified_reason=_UNREADABLE.format(text=cell.text[:40]))
    if is_blank(cell.text.strip(_SPECKS + "_")):
        return statements.FilingCell(
            None, source, exact=False, unverified_reason=_UNCLEAR if cell.confidence == 0 else None
        )
    value = recognised_value(cell.text)
    if value is None:
        return statements.FilingCell(
            None, source, exact=False, unverified_reason=_UNREADABLE.format(text=cell.text[:40])
        )
    is_clear = cell.confidence >= _SURE_ENOUGH and is_number(cell.text)
    return statements.FilingCell(value, source, exact=False, unverified_reason=None if is_clear else _UNCLEAR)


def recognised_value(text: str) -> Decimal | None:
    """The number in a text from OCR, which takes letters for digits, adds specks and misplaces spaces."""
    text = text.strip(_SPECKS)
    if len(re.findall(r"[^\W\d]", text)) > max(len(re.findall(r"\d", text)), 1):
        return None
    digits = _THOUSANDS_MARK.sub("", text.translate(_LOOK_ALIKES)).replace(" ", "")
    if digits.count("(") + digits.count(")") == 1:
        digits = f"({digits.strip('()')})" if digits.startswith("(") else digits.rstrip(")")
    return parse_number(digits, ",") if is_number(digits) else None


def rough_value(cell: RawCell) -> Decimal | None:
    """Good enough to tell what a column is for, before the statement's notation is known."""
    if cell.confidence is not None or (cell.page and not is_number(cell.text)):
        return recognised_value(cell.text)
    return parse_number(cell.text, "." if "," in cell.text else ",") if is_number(cell.text) else None
