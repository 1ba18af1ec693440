"""From a document's tables to its filings."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import islice

from analysis.reading import limits, refusals
from analysis.reading.headings.company import captioned_name_in, ico_in, name_in, particulars_in
from analysis.reading.matching.business import of_a_business
from analysis.reading.matching.choice import chosen, grouped
from analysis.reading.matching.columns import has_amounts
from analysis.reading.matching.drafts import draft
from analysis.reading.matching.left_out import left_out_of
from analysis.reading.matching.links import as_the_sums_say
from analysis.reading.matching.metadata import TITLE_PAGE, LocatedStatement, of_one_report, with_metadata
from analysis.reading.matching.rereading import reconciled
from analysis.reading.matching.sections import pieces_of, sections_of
from analysis.reading.matching.segments import segments_of
from analysis.reading.table import RawDocument
from analysis.reading.words import letters
from analysis.statements import Filing, Finding, Severity
from analysis.text import RefusedInput, Text

_FRONT_PAGES = 6
_MIXED_UNITS = Text(
    "{statement}: the columns are in different units or currencies; convert them to one, or use a file for each.",
    "{statement}: sloupce jsou v různých jednotkách nebo měnách; převeďte je na jednu, nebo použijte více souborů.",
)
_UNCLEAR_COLUMNS = Text(
    "{statement}: it is not clear which period each column holds; head each column with a year or date of its own.",
    "{statement}: není jasné, ke kterému období sloupce patří; nadepište každý sloupec jeho vlastním rokem nebo datem.",
)
_UNREAD_PAGE = Text(
    "{statement}: the columns on page {page} could not be told apart, so its rows were not read; type them in.",
    "{statement}: sloupce na straně {page} se nepodařilo rozlišit, a její řádky proto nebyly načteny; doplňte je.",
)


def filings_in(document: RawDocument, name: str) -> list[Filing]:
    limits.check_rows(sum(len(table.rows) for table in document.tables), limits.MOST_STATEMENT_ROWS)
    segments = [segment for table in document.tables for segment in segments_of(table)]
    pieces = list(pieces_of(segments))
    sections = sections_of(pieces)
    statements, findings = chosen(with_metadata(of_a_business(document, sections), document.text))
    if not any(has_amounts(piece) for found in statements for piece in found.section.pieces):
        raise RefusedInput(refusals.NO_AMOUNTS)
    statements, by_sums = as_the_sums_say(statements)
    statements, misdated = of_one_report(statements)
    _refuse_if_ambiguous(statements)
    findings += by_sums + misdated + _unread_columns(statements)
    drafts = [draft(name, layout, group) for layout, group in grouped(statements)]
    filings = [reconciled(filing, printed) for filing, printed in drafts if any(row.has_amounts for row in filing.rows)]
    if not filings:
        faults = [finding.message for finding in findings if finding.severity is Severity.ERROR]
        raise RefusedInput(faults[0] if faults else refusals.NO_AMOUNTS)
    placed = {id(cell) for _, printed in drafts for origin in printed for cell in origin.cells.values()}
    left_out = left_out_of(segments, pieces, sections, statements, placed)
    filings[0] = replace(filings[0], findings=(*filings[0].findings, *findings))
    # What may be a statement's own casts doubt on every filing of the document.
    filings = [
        replace(filing, left_out=tuple(each for each in left_out if each.matters or not index))
        for index, filing in enumerate(filings)
    ]
    company_name, ico = _company(document, statements)
    return [replace(filing, company_name=company_name, ico=ico, page_turns=document.turns) for filing in filings]


def _refuse_if_ambiguous(statements: Sequence[LocatedStatement]) -> None:
    for found in statements:
        if found.mixes_units:
            raise RefusedInput(_MIXED_UNITS.format(statement=found.section.statement.label))
    # A printed form has the latest period first; an analyst's own sheet may have it either way.
    if statements and all(
        found.section.page is None
        and found.section.statutory_score < 2
        and any(r.by_position for r in found.every_role)
        for found in statements
    ):
        raise RefusedInput(_UNCLEAR_COLUMNS.format(statement=statements[0].section.statement.label))


def _unread_columns(statements: Sequence[LocatedStatement]) -> list[Finding]:
    findings = []
    for found in statements:
        for piece, roles in zip(found.section.pieces, found.roles, strict=True):
            if roles is not None or sum(len(entry.filled) > 1 for entry in piece.entries) < 2:
                continue
            page, statement = piece.segment.table.page, piece.statement.label
            if page is None:
                raise RefusedInput(_UNCLEAR_COLUMNS.format(statement=statement))
            findings.append(Finding(Severity.ERROR, _UNREAD_PAGE.format(statement=statement, page=page), "unread_page"))
    return findings


def _company(document: RawDocument, statements: Sequence[LocatedStatement]) -> tuple[str | None, str | None]:
    headings = [heading for found in statements for heading in found.section.headings]
    exact = not any(piece.is_recognised for found in statements for piece in found.section.pieces)
    cover = document.text[:TITLE_PAGE]
    name = name_in(headings) or captioned_name_in(cover)
    ico = ico_in(headings, exact=exact) or ico_in([cover], exact=exact)
    if ico is None and document.page_texts:
        # A designed report may have only a logo over its statements, and the particulars on one of its first pages.
        first_page = min(found.section.page or 1 for found in statements)
        pages = islice(document.page_texts(), min(first_page - 1, _FRONT_PAGES))
        found = next(filter(None, map(particulars_in, pages)), None)
        if found and (name is None or letters(name) == letters(found[0])):
            return found
    return name, ico
