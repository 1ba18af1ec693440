"""An e-mail as it travels (EML), and which parts of any e-mail are worth reading."""

import email
import re
from collections.abc import Iterable, Iterator
from email.errors import CloseBoundaryNotFoundDefect, HeaderParseError, StartBoundaryNotFoundDefect
from email.header import decode_header, make_header
from email.message import Message

from analysis.reading import limits, refusals
from analysis.reading.formats.paged import is_picture
from analysis.reading.phrases import statement_hits
from analysis.reading.wrappings.enclosures import Enclosure
from analysis.text import RefusedInput, Text

_HEAD = 65_536
_FIRST_LINE = re.compile(rb"(\xef\xbb\xbf)?(From |[A-Za-z][\w-]*:)")
_OWN_HEADERS = re.compile(
    rb"^(from|to|subject|received|message-id|mime-version|content-type|content-transfer-encoding):", re.I | re.M
)
_MOST_PARTS = 1000
_MOST_LINES = 3_000_000
_LONGEST_HEADER = 4000
_LOOKED_AT_TEXT = 300_000
_LEAST_PAGE_SIDE, _LEAST_PAGE_PIXELS, _MOST_BANNER_PIXELS = 320, 200_000, 2_000_000
_CUT_SHORT = (CloseBoundaryNotFoundDefect, StartBoundaryNotFoundDefect)
_TRIMMINGS = (".gif", ".svg", ".bmp", ".webp", ".ico", ".emz", ".wmz", ".mso", ".vcf", ".ics", ".asc")


def is_message(data: bytes) -> bool:
    headers = re.split(rb"\n\r?\n", data[:_HEAD], maxsplit=1)[0]
    if not _FIRST_LINE.match(headers):
        return False
    names = {name.lower() for name in _OWN_HEADERS.findall(headers)}
    # What S/MIME signs has no sender or subject of its own.
    return len(names) >= 2 or b"content-type" in names


def attachments(data: bytes) -> Iterator[Enclosure]:
    limits.check_parts(data.lower().count(b"\ncontent-type:"), _MOST_PARTS)
    limits.check_parts(data.count(b"\n--") // 20, _MOST_PARTS)
    if max(data.count(b"\n"), data.count(b"\r")) > _MOST_LINES:
        raise limits.OverLimit(_MOST_LINES, Text("lines", "řádků"))
    try:
        parts = list(email.message_from_bytes(data.removeprefix(b"\xef\xbb\xbf")).walk())
    except RecursionError as error:
        raise RefusedInput(refusals.DAMAGED) from error
    if any(isinstance(defect, _CUT_SHORT) for part in parts for defect in part.defects):
        raise RefusedInput(refusals.DAMAGED)
    return worth_reading(found for part in parts if not part.is_multipart() for found in _enclosure(part))


def _enclosure(part: Message) -> list[Enclosure]:
    content, name = part.get_payload(decode=True), _file_name(part)
    if not isinstance(content, bytes):
        return []
    is_attached = part.get_content_disposition() == "attachment"
    if name or is_attached or part.get_content_maintype() != "text":
        unnamed = f"{part.get_content_maintype()}.{part.get_content_subtype()}"
        return [Enclosure(name or unnamed, content, incidental=not name)]
    return pasted_statements(_text(content, part.get_content_charset())) if part.get_content_subtype() == "html" else []


def _file_name(part: Message) -> str:
    if any(len(str(part.get(header, ""))) > _LONGEST_HEADER for header in ("content-disposition", "content-type")):
        return ""
    name = ""
    try:
        name = part.get_filename() or ""
        return str(make_header(decode_header(name)))
    except (HeaderParseError, LookupError, ValueError, TypeError):
        return name


def _text(content: bytes, charset: str | None) -> str:
    try:
        return content.decode(charset or "utf-8", "replace")
    except (LookupError, ValueError):
        return content.decode("cp1250", "replace")


def pasted_statements(html: str) -> list[Enclosure]:
    """The message's own text, where a table with statutory lines was pasted into it."""
    words = re.sub(r"<[^<>]*>|&\w+;", " ", html)[:_LOOKED_AT_TEXT] if "<table" in html.lower() else ""
    if sum(statement_hits(words).values()) < 4:
        return []
    return [Enclosure("e-mail.html", b"\xef\xbb\xbf<html>" + html.encode(errors="replace"), incidental=True)]


def worth_reading(enclosures: Iterable[Enclosure]) -> Iterator[Enclosure]:
    """Without logos, icons and visiting cards. A picture of middling size may be a page, or only a banner."""
    from analysis.reading.pages.sources import picture_size

    for enclosure in enclosures:
        if is_picture(enclosure.data) and (size := picture_size(enclosure.data)):
            pixels = size[0] * size[1]
            if min(size) >= _LEAST_PAGE_SIDE and pixels >= _LEAST_PAGE_PIXELS:
                yield Enclosure(enclosure.name, enclosure.data, incidental=pixels <= _MOST_BANNER_PIXELS)
        elif enclosure.data and not enclosure.name.lower().endswith(_TRIMMINGS):
            yield enclosure
