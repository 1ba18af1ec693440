"""CSV in any encoding and with any separator."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from analysis.reading import limits, refusals
from analysis.reading.formats.encodings import decode
from analysis.text import RefusedInput

_SEPARATORS = ("\t", ";", "|", ",")
_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?[;,\t]*\r?\n', re.IGNORECASE)
_LINE = re.compile(r"[^\r\n]+\r?\n?|\r\n?|\n")
_SAMPLE_CHARACTERS = 50_000
_SAMPLE_ROWS = 300


def read_delimited(data: bytes, most_rows: int) -> list[list[str]]:
    limits.check_rows(max(data.count(b"\n"), data.count(b"\r") // 2), most_rows)
    text = decode(data).replace("\x00", "").rstrip("\x1a")
    if declared := _SEPARATOR_LINE.match(text):
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = _separator_of(text[:_SAMPLE_CHARACTERS])
    limits.check_cells(cells := text.count(separator))
    if len(text) > csv.field_size_limit() * (cells + text.count("\n") + 1):
        raise RefusedInput(refusals.UNKNOWN_FORMAT)
    try:
        rows = [[field.strip() for field in row] for row in islice(_reader(text, separator), most_rows + 1)]
    except (csv.Error, ValueError) as error:
        raise RefusedInput(refusals.DAMAGED) from error
    limits.check_rows(len(rows), most_rows)
    return rows


def _reader(text: str, separator: str) -> Iterator[list[str]]:
    return csv.reader((line[0] for line in _LINE.finditer(text)), delimiter=separator, skipinitialspace=True)


def _separator_of(sample: str) -> str:
    """The first that splits most rows. The comma comes last, since it is in labels and decimals too."""
    filled_lines = min(sum(bool(line.strip()) for line in sample.splitlines()), _SAMPLE_ROWS)
    split_rows = Counter[str]()
    for separator in _SEPARATORS:
        split_rows[separator] = sum(len(row) > 1 for row in islice(_reader(sample, separator), _SAMPLE_ROWS))
        if split_rows[separator] > filled_lines / 2:
            return separator
    return split_rows.most_common(1)[0][0]
