"""Outlook's own forms of an e-mail: a saved message (MSG, [MS-OXMSG]) and winmail.dat (TNEF, [MS-OXTNEF])."""

import struct
from collections.abc import Iterator

import olefile

from analysis.reading import limits, refusals
from analysis.reading.formats.compound_files import SIGNATURE, open_compound_file, read_stream
from analysis.reading.formats.encodings import decode
from analysis.reading.wrappings.enclosures import Enclosure
from analysis.reading.wrappings.mail import pasted_statements, worth_reading
from analysis.text import RefusedInput

_PROPERTY = "__substg1.0_"
_ATTACHMENT = "__attach_version1.0_"
_CONTENT, _HTML_BODY = f"{_PROPERTY}37010102", f"{_PROPERTY}10130102"
_NAMES = ("3707", "3704", "3001")
"""The long file name, the short one, and the name shown."""
_MOST_PROPERTIES = 20_000

_WINMAIL = b"\x78\x9f\x3e\x22"
_WINMAIL_ATTRIBUTE = struct.Struct("<BII")
_WINMAIL_TITLE, _WINMAIL_DATA = 0x00018010, 0x0006800F


def is_message(data: bytes) -> bool:
    if not data.startswith(SIGNATURE) or _PROPERTY.encode("utf-16-le") not in data:
        return False
    # A workbook may have a message embedded in it.
    with _opened(data) as message:
        return any(len(path) == 1 and path[0].startswith(_PROPERTY) for path in message.listdir())


def attachments(data: bytes) -> Iterator[Enclosure]:
    """Also those of the messages that are attached to it."""
    with _opened(data) as message:
        yield from worth_reading(_enclosures(message))


def _opened(data: bytes) -> "olefile.OleFileIO[str]":
    limits.check_parts(data.count(_PROPERTY.encode("utf-16-le")), _MOST_PROPERTIES)
    return open_compound_file(data)


def _enclosures(message: "olefile.OleFileIO[str]") -> Iterator[Enclosure]:
    streams = message.listdir()
    limits.check_unpacked_size(sum(message.get_size(path) for path in streams))
    for *folder, stream in streams:
        if stream.upper() == _CONTENT.upper() and folder and folder[-1].startswith(_ATTACHMENT):
            yield Enclosure(_name(message, folder), read_stream(message, [*folder, stream]))
        elif stream.upper() == _HTML_BODY.upper():
            yield from pasted_statements(decode(read_stream(message, [*folder, stream])))


def _name(message: "olefile.OleFileIO[str]", folder: list[str]) -> str:
    for tag in _NAMES:
        for kind, encoding in (("001F", "utf-16-le"), ("001E", "cp1250")):
            path = [*folder, f"{_PROPERTY}{tag}{kind}"]
            if message.exists(path) and (name := read_stream(message, path).decode(encoding, "replace").strip("\x00")):
                return name
    return "attachment"


def is_winmail(data: bytes) -> bool:
    return data.startswith(_WINMAIL)


def winmail_attachments(data: bytes) -> Iterator[Enclosure]:
    at, names, contents = len(_WINMAIL) + 2, [], []
    for _ in range(_MOST_PROPERTIES):
        if at + _WINMAIL_ATTRIBUTE.size > len(data):
            break
        _level, attribute, length = _WINMAIL_ATTRIBUTE.unpack_from(data, at)
        start = at + _WINMAIL_ATTRIBUTE.size
        at = start + length + 2  # A checksum follows.
        if attribute == _WINMAIL_TITLE:
            names.append(data[start : start + length].decode("cp1250", "replace").strip("\x00"))
        elif attribute == _WINMAIL_DATA:
            contents.append(data[start : start + length])
    if at > len(data) or data[at:].strip():
        raise RefusedInput(refusals.DAMAGED)
    names = names if len(names) == len(contents) else [""] * len(contents)
    return worth_reading(
        Enclosure(name or "attachment", content) for name, content in zip(names, contents, strict=True)
    )
