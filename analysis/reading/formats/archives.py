"""ZIP files, be they a company's documents or the inside of a DOCX or a workbook."""

import io
import zipfile
import zlib
from pathlib import PurePosixPath

from analysis.reading import limits, refusals
from analysis.text import RefusedInput, Text

_MOST_ENTRIES = 10_000
_DIRECTORY_ENTRY = b"PK\x01\x02"
_ENCRYPTED_FLAG = 1
_FAULTS = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, ValueError, OSError)
_LITTER = ("__MACOSX", ".", "~$", "Thumbs.db", "desktop.ini")


def open_archive(data: bytes) -> zipfile.ZipFile:
    if (entries := data.count(_DIRECTORY_ENTRY)) > _MOST_ENTRIES:
        limits.check_archived_files(entries)
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
    except _FAULTS as error:
        raise RefusedInput(refusals.DAMAGED) from error
    if any(entry.flag_bits & _ENCRYPTED_FLAG for entry in archive.infolist()):
        raise RefusedInput(refusals.ENCRYPTED)
    limits.check_unpacked_size(sum(entry.file_size for entry in archive.infolist()))
    return archive


def documents_in(archive: zipfile.ZipFile) -> list[zipfile.ZipInfo]:
    """The entries that a person put there, without the operating system's own."""
    entries = [
        entry
        for entry in archive.infolist()
        if not entry.is_dir() and not any(part.startswith(_LITTER) for part in PurePosixPath(entry.filename).parts)
    ]
    limits.check_archived_files(len(entries))
    return entries


def unpack(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> bytes:
    limits.check_file_size(entry.file_size)
    # Only these two methods stop at the declared size; the others unpack whatever they are given.
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        message = Text(
            "The archive uses an unusual compression; unpack it and use the files themselves.",
            "Archiv používá neobvyklou kompresi; rozbalte jej a použijte přímo soubory.",
        )
        raise RefusedInput(message)
    try:
        with archive.open(entry) as stream:
            return stream.read(entry.file_size + 1)
    except _FAULTS as error:
        raise RefusedInput(refusals.DAMAGED) from error
