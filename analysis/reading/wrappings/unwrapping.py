"""Opens wrappings within wrappings, against one allowance of files and bytes."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from pathlib import PurePosixPath

from analysis.reading import limits, refusals
from analysis.reading.formats.archives import documents_in, open_archive, unpack
from analysis.reading.formats.kinds import FileFormat, kind_of
from analysis.reading.formats.paged import is_pdf, is_picture, with_pictures_bound
from analysis.reading.wrappings import mail, official, outlook, signatures
from analysis.reading.wrappings.enclosures import Enclosure
from analysis.text import RefusedInput, Text

_NOTHING_ENCLOSED = Text(
    "The message has no attachment that could hold statements; use the message or the file that has them.",
    "Zpráva nemá žádnou přílohu, která by mohla obsahovat výkazy; použijte zprávu nebo soubor, kde výkazy jsou.",
)
_OWN_SUFFIXES = (".p7m", ".p7s", ".zfo")


@dataclass(frozen=True, slots=True)
class _Wrapping:
    recognises: Callable[[bytes], bool]
    open: Callable[[bytes], Iterable[Enclosure]]
    is_document: bool = False
    """It is read too, beside what is attached to it."""


def _is_archive(data: bytes) -> bool:
    return data.startswith(b"PK") and kind_of(data) is FileFormat.ARCHIVE


def _archived(data: bytes) -> Iterator[Enclosure]:
    """A ZIP, or a signed container (ASiC), which is a ZIP with its signatures in META-INF."""
    archive = open_archive(data)
    entries = documents_in(archive)
    own = [entry for entry in entries if entry.filename == "mimetype" or entry.filename.startswith("META-INF/")]
    if len(own) == len(entries):
        raise RefusedInput(refusals.EMPTY)
    for entry in entries:
        if entry not in own:
            yield Enclosure(entry.filename, unpack(archive, entry), signed=bool(own))


def _attached_to_pdf(data: bytes) -> Iterator[Enclosure]:
    from analysis.reading.pages.sources import attachments_of

    return (Enclosure(name, content, incidental=True) for name, content in attachments_of(data))


_ARCHIVE = _Wrapping(_is_archive, _archived)
# A PDF comes last: its mark may stand anywhere near the start, and so inside a signed file.
_WRAPPINGS = (
    _ARCHIVE,
    _Wrapping(signatures.is_envelope, signatures.signed_content),
    _Wrapping(outlook.is_message, outlook.attachments),
    _Wrapping(outlook.is_winmail, outlook.winmail_attachments),
    _Wrapping(mail.is_message, mail.attachments),
    _Wrapping(official.is_data_box_message, official.data_box_files),
    _Wrapping(official.is_receipt, official.received_return),
    _Wrapping(official.is_return_with_attachments, official.attached_to_return, is_document=True),
    _Wrapping(is_pdf, _attached_to_pdf, is_document=True),
)


def unwrapped(data: bytes, name: str) -> list[Enclosure] | None:
    """The documents in a wrapping, each once; None if the file is a plain document. Raises RefusedInput."""
    whole = Enclosure(name, data)
    found = _Unwrapper().documents(whole, ())
    if found == [whole]:
        return None
    if not found:
        raise RefusedInput(_NOTHING_ENCLOSED)
    distinct: dict[bytes, Enclosure] = {}
    for enclosure in found:
        distinct.setdefault(enclosure.data, enclosure)
    return _with_pages_together(list(distinct.values()))


def _with_pages_together(enclosures: list[Enclosure]) -> list[Enclosure]:
    pictures = [each for each in enclosures if is_picture(each.data)]
    if len(pictures) < 2:
        return enclosures
    [(name, data)] = with_pictures_bound([(each.name, each.data) for each in pictures])
    bound = Enclosure(name, data, any(each.signed for each in pictures), all(each.incidental for each in pictures))
    return [bound, *(each for each in enclosures if not is_picture(each.data))]


@dataclass(slots=True)
class _Unwrapper:
    files: int = 0
    size: int = 0

    def documents(self, outer: Enclosure, around: tuple[_Wrapping, ...], folder: str = "") -> list[Enclosure]:
        wrapping = next((each for each in _WRAPPINGS if each.recognises(outer.data)), None)
        if wrapping is None:
            return [outer]
        layers = (*around, wrapping)
        if layers.count(_ARCHIVE) > limits.MOST_ARCHIVE_NESTING:
            raise limits.OverLimit(limits.MOST_ARCHIVE_NESTING, Text("nested archives", "vnořených archivů"))
        enclosed = [self._counted(inner, len(layers)) for inner in wrapping.open(outer.data)]
        files = [inner for inner in enclosed if not signatures.is_detached(inner.data)]
        signed = outer.signed or len(files) < len(enclosed)
        found = [replace(outer, incidental=outer.incidental or bool(files))] if wrapping.is_document else []
        for inner in files:
            named = replace(inner, name=_path(outer, inner, folder), signed=signed or inner.signed)
            try:
                found += self.documents(named, layers, named.name if inner.name else folder)
            except limits.OverLimit:
                raise
            except RefusedInput as refusal:
                if not inner.name:
                    raise
                found.append(replace(named, refusal=refusal.message))
        return found

    def _counted(self, inner: Enclosure, depth: int) -> Enclosure:
        # The content of a signed file is the same file, not one more.
        self.files += bool(inner.name)
        self.size += len(inner.data)
        limits.check_wrapping_depth(depth)
        limits.check_archived_files(self.files)
        limits.check_unpacked_size(self.size)
        return inner


def _path(outer: Enclosure, inner: Enclosure, folder: str) -> str:
    if not inner.name:
        return outer.name[:-4] if outer.name.lower().endswith(_OWN_SUFFIXES) and len(outer.name) > 4 else outer.name
    name = "".join(filter(str.isprintable, inner.name.replace("\\", "/"))).strip("/ ") or "?"
    return str(PurePosixPath(folder, name))
