"""Telling PDFs and pictures by their content, and making one document of a report that came as a picture a page.

The pictures are bound, unchanged, in an uncompressed ZIP. A page read alone would lack its title, date and sums.
"""

import io
import re
import zipfile
from collections.abc import Sequence
from pathlib import PurePosixPath

from analysis.reading.formats.archives import open_archive, unpack

NamedFile = tuple[str, bytes]

_SIGNATURES = (b"\xff\xd8\xff", b"\x89PNG\r\n\x1a\n", b"II*\x00", b"MM\x00*")
_HEIF = re.compile(rb"....ftyp(hei[cxms]|hev[cx]|mif1|msf1)", re.DOTALL)
_BOUND = b"pages"
"""The ZIP's comment, which is the end of the file."""


def is_paged(data: bytes) -> bool:
    """Whether the file is a PDF, a picture, or pictures bound together."""
    return is_picture(data) or is_bound(data) or is_pdf(data)


def is_pdf(data: bytes) -> bool:
    return b"%PDF-" in data[:1024] and not data.startswith(b"PK") and not is_picture(data)


def is_picture(data: bytes) -> bool:
    return data.startswith(_SIGNATURES) or is_heif(data)


def is_heif(data: bytes) -> bool:
    """HEIC, in which phones keep photographs."""
    return _HEIF.match(data) is not None


def with_pictures_bound(files: Sequence[NamedFile]) -> list[NamedFile]:
    """The files, with the pictures among them made one, in the order of their names (page 9 before page 10)."""
    pictures = sorted((file for file in files if is_picture(file[1])), key=lambda file: _natural(file[0]))
    if len(pictures) < 2:
        return list(files)
    bound = io.BytesIO()
    with zipfile.ZipFile(bound, "w") as archive:
        archive.comment = _BOUND
        distinct = {data: PurePosixPath(name).name for name, data in pictures}
        for number, (data, name) in enumerate(distinct.items(), 1):
            archive.writestr(zipfile.ZipInfo(f"{number:03} {name}"), data)
    first, last = (PurePosixPath(name).stem for name, _ in (pictures[0], pictures[-1]))
    return [(f"{first} – {last}.zip", bound.getvalue()), *(file for file in files if not is_picture(file[1]))]


def is_bound(data: bytes) -> bool:
    return data.startswith(b"PK") and data.endswith(len(_BOUND).to_bytes(2, "little") + _BOUND)


def pictures_in(data: bytes) -> list[bytes]:
    """The file itself if it is a picture, those bound in it, or none."""
    if not is_bound(data):
        return [data] if is_picture(data) else []
    archive = open_archive(data)
    return [unpack(archive, entry) for entry in archive.infolist()]


def _natural(name: str) -> list[str]:
    return [part.zfill(20) if part.isdigit() else part for part in re.split(r"(\d+)", name.casefold())]
