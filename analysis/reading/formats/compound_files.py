"""Microsoft's compound files, which hold an XLS or an Outlook message."""

import io
import struct

import olefile

from analysis.reading import limits, refusals
from analysis.text import RefusedInput

SIGNATURE = b"\xd0\xcf\x11\xe0"
_SECTOR = 512
_SECTOR_COUNTS = (44, 64, 72)
_FAULTS = (OSError, ValueError, IndexError, OverflowError, RecursionError, struct.error)


def open_compound_file(data: bytes) -> "olefile.OleFileIO[str]":
    # The library follows the header's counts of sectors, however small the file.
    if max(1, *(int.from_bytes(data[at : at + 4], "little") for at in _SECTOR_COUNTS)) * _SECTOR > len(data):
        raise RefusedInput(refusals.DAMAGED)
    try:
        return olefile.OleFileIO(io.BytesIO(data))
    except _FAULTS as error:
        raise RefusedInput(refusals.DAMAGED) from error


def read_stream(file: "olefile.OleFileIO[str]", path: list[str]) -> bytes:
    try:
        size = file.get_size(path)
        limits.check_file_size(size)
        content = file.openstream(path).read()
    except (*_FAULTS, TypeError) as error:
        raise RefusedInput(refusals.DAMAGED) from error
    if len(content) != size:
        raise RefusedInput(refusals.DAMAGED)
    return content
