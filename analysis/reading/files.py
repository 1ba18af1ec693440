"""Sends a file to the reader of its format."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path, PurePosixPath

from analysis.reading import limits, refusals
from analysis.reading.formats.archives import documents_in, open_archive, unpack
from analysis.reading.formats.docx import has_pictures, read_docx
from analysis.reading.formats.html import read_html
from analysis.reading.formats.kinds import FileFormat, kind_of
from analysis.reading.formats.number_formats import shows_scaled_amounts
from analysis.reading.formats.sheets import document_of
from analysis.reading.formats.tax_xml import read_tax_xml
from analysis.reading.grids import Grid, read_grids
from analysis.reading.matching.filings import filings_in
from analysis.reading.pages import read_pages, with_pictures_bound
from analysis.reading.table import Progress, RawDocument
from analysis.statements import Filing, Finding, Severity
from analysis.text import RefusedInput, Text

_MOST_SHEET_ROWS = 100_000
_SCALED = Text(
    "A number format in the workbook shows amounts a thousand times smaller than they are; save it as PDF or CSV.",
    "Formát čísel v sešitu zobrazuje částky tisíckrát menší, než jsou; uložte sešit jako PDF nebo CSV.",
)
_LEFT_OUT = Text("{name} was left out: {reason}", "Soubor {name} byl vynechán: {reason}")


def read_file(source: Path | bytes, name: str, progress: Progress | None = None) -> list[Filing]:
    """The filings in a file of any supported format, which is told by content. Raises RefusedInput."""
    if isinstance(source, Path):
        limits.check_file_size(source.stat().st_size)
        source = source.read_bytes()
    limits.check_file_size(len(source))
    if kind_of(source) is FileFormat.ARCHIVE:
        return _read_archive(source, progress)
    return _read_document(source, name, progress)


def _read_document(data: bytes, name: str, progress: Progress | None) -> list[Filing]:
    kind = kind_of(data)
    if kind is FileFormat.XML:
        return [read_tax_xml(data, name)]
    document = _document(data, kind, progress)
    if kind is FileFormat.DOCX and not document.tables and has_pictures(data):
        raise RefusedInput(refusals.why_no_statement(document.text, otherwise=refusals.PASTED_PICTURES))
    filings = filings_in(document, name)
    if kind in (FileFormat.WORKBOOK, FileFormat.SPREADSHEET_XML) and shows_scaled_amounts(data):
        raise RefusedInput(_SCALED)
    return filings


def _document(data: bytes, kind: FileFormat, progress: Progress | None) -> RawDocument:
    if kind is FileFormat.PAGES:
        return read_pages(data, progress)
    if kind is FileFormat.DOCX:
        return document_of([Grid("", read_docx(data))])
    if kind is FileFormat.HTML:
        return document_of([Grid("", read_html(data))])
    return document_of(read_grids(data, _MOST_SHEET_ROWS))


def _read_archive(data: bytes, progress: Progress | None) -> list[Filing]:
    filings, left_out = [], []
    for name, content in with_pictures_bound(archived_files(data)):
        try:
            filings += _read_document(content, name, progress)
        except RefusedInput as refusal:
            left_out.append((name, refusal.message))
    if not filings:
        telling = [
            reason for _, reason in left_out if reason not in (refusals.NOT_A_STATEMENT, refusals.UNKNOWN_FORMAT)
        ]
        raise RefusedInput(telling[0] if telling else refusals.NOT_A_STATEMENT if left_out else refusals.EMPTY)
    findings = [
        Finding(
            Severity.INFO if reason == refusals.NOTES_ONLY else Severity.WARNING,
            _LEFT_OUT.format(name=name, reason=reason),
            "file_left_out",
        )
        for name, reason in left_out
    ]
    return [replace(filings[0], findings=(*filings[0].findings, *findings)), *filings[1:]]


def archived_files(data: bytes) -> list[tuple[str, bytes]]:
    """The name and content of each document in a ZIP and in the ZIPs within it. A filing bears its document's name."""
    files: list[tuple[str, bytes]] = []
    unpacked = 0
    for count, (name, content) in enumerate(_walk(data, "", 1), 1):
        unpacked += len(content)
        limits.check_unpacked_size(unpacked)
        limits.check_archived_files(count)
        if not _is_archive(content):
            files.append((name, content))
    return files


def _walk(data: bytes, folder: str, depth: int) -> Iterator[tuple[str, bytes]]:
    if depth > limits.MOST_ARCHIVE_NESTING:
        raise limits.OverLimit(limits.MOST_ARCHIVE_NESTING, Text("nested archives", "vnořených archivů"))
    archive = open_archive(data)
    for entry in documents_in(archive):
        name, content = str(PurePosixPath(folder, entry.filename)), unpack(archive, entry)
        yield name, content
        if _is_archive(content):
            yield from _walk(content, name, depth + 1)


def _is_archive(content: bytes) -> bool:
    try:
        return content.startswith(b"PK") and kind_of(content) is FileFormat.ARCHIVE
    except limits.OverLimit:
        raise
    except RefusedInput:
        return False
