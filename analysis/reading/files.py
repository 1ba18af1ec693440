"""Sends a file to the reader of its format."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import zip_longest
from pathlib import Path

from analysis.reading import limits, refusals
from analysis.reading.formats.docx import has_pictures, read_docx
from analysis.reading.formats.hidden_columns import hidden_columns
from analysis.reading.formats.html import read_html
from analysis.reading.formats.kinds import FileFormat, kind_of
from analysis.reading.formats.number_formats import shows_scaled_amounts
from analysis.reading.formats.sheets import document_of
from analysis.reading.formats.tax_xml import read_tax_xml
from analysis.reading.grids import Grid, read_grids
from analysis.reading.matching.filings import filings_in
from analysis.reading.table import Progress, RawDocument
from analysis.reading.trial_balances import ledger_in_grid, trial_balance_in
from analysis.reading.wrappings import Enclosure, unwrapped
from analysis.reading.wrappings.enclosures import holds_no_statements
from analysis.statements import Filing, Finding, Severity
from analysis.text import RefusedInput, Text

_MOST_SHEET_ROWS = 100_000
_SCALED = Text(
    "A number format in the workbook shows amounts a thousand times smaller than they are; save it as PDF or CSV.",
    "Formát čísel v sešitu zobrazuje částky tisíckrát menší, než jsou; uložte sešit jako PDF nebo CSV.",
)
_UNVERIFIED_SIGNATURE = Text(
    "The file came with an electronic signature, which was not verified.",
    "Soubor přišel s elektronickým podpisem, který nebyl ověřen.",
)
_PART_LEFT_OUT = Text("A part of the file was left out: {reason}", "Část souboru byla vynechána: {reason}")
_UNDATED_ACCOUNTS = Text("The trial balance in it has no date.", "Předvaha v něm nemá datum.")
_LEFT_OUT = Text("{name} was left out: {reason}", "Soubor {name} byl vynechán: {reason}")


def read_file(source: Path | bytes, name: str, progress: Progress | None = None) -> list[Filing]:
    """The filings in a file of any supported format, which is told by content. Raises RefusedInput."""
    if isinstance(source, Path):
        limits.check_file_size(source.stat().st_size)
        source = source.read_bytes()
    limits.check_file_size(len(source))
    enclosures = unwrapped(source, name)
    return read_document(source, name, progress) if enclosures is None else _read_enclosures(enclosures, progress)


def read_document(data: bytes, name: str, progress: Progress | None = None, *, signed: bool = False) -> list[Filing]:
    """The filings in one document, without whatever is attached to it. `signed` is what its wrapping said."""
    filings = _read_document(data, name, progress)
    if not signed:
        return filings
    return _with_findings(filings, [Finding(Severity.INFO, _UNVERIFIED_SIGNATURE, "signature_not_verified")])


def _read_document(data: bytes, name: str, progress: Progress | None) -> list[Filing]:
    kind = kind_of(data)
    if kind is FileFormat.XML:
        return [read_tax_xml(data, name)]
    found, document = _pages(data, name, progress) if kind is FileFormat.PAGES else _sheets(data, kind, name)
    trial_balances = [each for each in found if isinstance(each, Filing)]
    unread = [each for each in found if isinstance(each, Text)]
    if kind is FileFormat.DOCX and not (found or document.tables) and has_pictures(data):
        raise RefusedInput(refusals.why_no_statement(document.text, otherwise=refusals.PASTED_PICTURES))
    try:
        filings = filings_in(document, name)
    except RefusedInput as refusal:
        if not trial_balances:
            raise RefusedInput(unread[0]) if unread else refusal from None
        if document.tables and not holds_no_statements(refusal.message) and refusal.message != refusals.LEDGER:
            unread.append(refusal.message)
        filings = []
    # Beside statements, an undated list of accounts is their working paper.
    filings += [each for each in trial_balances if each.periods[0].end or not filings]
    unread += [_UNDATED_ACCOUNTS for each in trial_balances if each not in filings]
    if kind in (FileFormat.WORKBOOK, FileFormat.SPREADSHEET_XML) and shows_scaled_amounts(data):
        raise RefusedInput(_SCALED)
    findings = [Finding(Severity.WARNING, _PART_LEFT_OUT.format(reason=reason), "part_left_out") for reason in unread]
    return _with_findings(filings, findings)


def _pages(data: bytes, name: str, progress: Progress | None) -> tuple[list[Filing | Text], RawDocument]:
    """The trial balances or why they cannot be read, and the rest of the document."""
    # PDFium and the picture libraries take longer to load than a sheet takes to read.
    from analysis.reading.pages import read_pages
    from analysis.reading.trial_balances.pages import ledgers_on_pages

    document = read_pages(data, progress)
    read = [(ledger, trial_balance_in(ledger, name)) for ledger in ledgers_on_pages(data, document, progress)]
    taken = {line.page for ledger, filing in read if filing for line in ledger.lines}
    rest = replace(document, tables=tuple(table for table in document.tables if table.page not in taken))
    return [filing for _, filing in read if filing], rest


def _sheets(data: bytes, kind: FileFormat, name: str) -> tuple[list[Filing | Text], RawDocument]:
    if kind in (FileFormat.DOCX, FileFormat.HTML):
        grids = [Grid("", read_docx(data) if kind is FileFormat.DOCX else read_html(data))]
    else:
        grids = read_grids(data, _MOST_SHEET_ROWS)
        hidden = {} if kind is FileFormat.DELIMITED else hidden_columns(data)
        grids = [replace(grid, hidden=hidden.get(grid.name, set())) for grid in grids]
    found = [
        (ledger := ledger_in_grid(grid)) and trial_balance_in(ledger, name) for grid in grids[: limits.MOST_SHEETS]
    ]
    rest = [grid for grid, filing in zip_longest(grids, found) if filing is None]
    return [filing for filing in found if filing], document_of(rest)


def _read_enclosures(enclosures: Sequence[Enclosure], progress: Progress | None) -> list[Filing]:
    filings, left_out = [], []
    for enclosure in enclosures:
        try:
            if enclosure.refusal:
                raise RefusedInput(enclosure.refusal)
            filings += read_document(enclosure.data, enclosure.name, progress, signed=enclosure.signed)
        except RefusedInput as refusal:
            left_out.append((enclosure, refusal.message))
    if not filings:
        telling = (reason for _, reason in left_out if not holds_no_statements(reason))
        raise RefusedInput(next(telling, refusals.NOT_A_STATEMENT))
    findings = [
        Finding(
            Severity.INFO if reason == refusals.NOTES_ONLY else Severity.WARNING,
            _LEFT_OUT.format(name=enclosure.name, reason=reason),
            "file_left_out",
        )
        for enclosure, reason in left_out
        if not (enclosure.incidental and holds_no_statements(reason))
    ]
    return _with_findings(filings, findings)


def _with_findings(filings: Sequence[Filing], findings: Sequence[Finding]) -> list[Filing]:
    return [replace(filings[0], findings=(*filings[0].findings, *findings)), *filings[1:]]
