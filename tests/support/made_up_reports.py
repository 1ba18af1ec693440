"""The made-up company's annual report, with notes in whatever words a test needs."""

import io
import json

import pypdfium2
import typst

from tests.support.made_up_files import text_pdf

PROSE = """
#set text(hyphenate: false)
#for paragraphs in json(bytes(sys.inputs.pages)) {
  pagebreak(weak: true)
  for paragraph in paragraphs { par(paragraph) }
}
"""
NOTES_TITLE = "Příloha účetní závěrky k 31. 12. 2024"


def prose_pdf(*pages):
    """Each page is a list of paragraphs."""
    return typst.compile(PROSE.encode(), sys_inputs={"pages": json.dumps(pages)}, ignore_system_fonts=True)


def report_pdf(*pages, **statements):
    """The statements at 31 December 2024 take two pages, so the notes begin on the third."""
    report, saved = pypdfium2.PdfDocument(text_pdf(**statements)), io.BytesIO()
    report.import_pages(pypdfium2.PdfDocument(prose_pdf(*pages)))
    report.save(saved)
    return saved.getvalue()
