"""A company's whole analysis as a workbook, in the active language."""

from collections.abc import Callable
from io import BytesIO

from django.utils.translation import gettext as _
from xlsxwriter import Workbook

from analysis.indicators import adjusted
from analysis.summary import CompanyAnalysis
from analysis.text import Text
from creditapp.accounts.models import User
from creditapp.audit.trail import record
from creditapp.companies.models import Company
from creditapp.company_pages.ratios.rows import ShownFigures
from creditapp.company_pages.workbook import conclusions, figures
from creditapp.company_pages.workbook.sheet import Book

EXPORTED = Text("Exported the analysis to Excel", "Analýza exportována do Excelu")


def export_analysis(
    by: User, company: Company, analysis: CompanyAnalysis, more_sheets: Callable[[Book], None] | None = None
) -> bytes:
    content, shown = BytesIO(), ShownFigures(analysis)
    with Workbook(content, {"in_memory": True}) as workbook:
        book = Book(workbook)
        conclusions.summary(book, company, analysis, shown)
        figures.statements(book, _("Statements"), analysis.statements, shown)
        filed_cells = book.cells
        if shown.adjustments:
            changed = adjusted(analysis.statements, analysis.applied_adjustments)
            figures.statements(book, _("Adjusted statements"), changed, shown)
        figures.structure(book, shown)
        figures.ratios(book, _("Ratios"), shown)
        if shown.adjustments:
            adjusted_cells, book.cells = book.cells, filed_cells
            figures.ratios(book, _("Ratios as filed"), ShownFigures(analysis, as_filed=True))
            book.cells = adjusted_cells
        figures.pyramids(book, shown)
        figures.value(book, shown)
        conclusions.models(book, analysis, shown)
        conclusions.peers(book, analysis, shown)
        figures.inputs(book, analysis, shown)
        if more_sheets:
            more_sheets(book)
    record(by, "analysis.exported", EXPORTED, company_id=company.pk, details={"revision": company.revision})
    return content.getvalue()
