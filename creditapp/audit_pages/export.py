"""Entries of the audit trail as a workbook."""

from io import BytesIO

from django.db.models import OuterRef, QuerySet, Subquery
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from xlsxwriter import Workbook

from analysis.text import Text, number
from creditapp.audit.models import Event
from creditapp.companies.models import Company
from creditapp.ui.refusals import Refused

MOST_ENTRIES = 100_000
# What a cell of Excel holds.
LONGEST_CELL = 32_000
TOO_MANY = gettext_lazy("An export holds at most %(count)s entries; choose a shorter time.")
WIDTHS = (9, 19, 22, 30, 70, 70, 26)


def workbook_of(events: QuerySet[Event]) -> bytes:
    """In the active language, with a row for each change."""
    if events.count() > MOST_ENTRIES:
        raise Refused(TOO_MANY % {"count": number(MOST_ENTRIES)})
    names = Company.objects.filter(pk=OuterRef("company_id")).values("name")
    content = BytesIO()
    with Workbook(content, {"constant_memory": True, "remove_timezone": True}) as book:
        sheet, moment = book.add_worksheet(_("Audit trail")), book.add_format({"num_format": "yyyy-mm-dd hh:mm:ss"})
        for column, width in enumerate(WIDTHS):
            sheet.set_column(column, column, width)
        headings = [_("Entry"), _("When"), _("Who"), _("Company"), _("What"), _("From → to"), _("Action")]
        sheet.write_row(0, 0, headings, book.add_format({"bold": True}))
        row = 0
        for event in events.annotate(company=Subquery(names)).iterator():
            who = event.user.username if event.user else _("The program")
            for change in event.changes or [Text.same("")]:
                row += 1
                sheet.write_number(row, 0, event.pk)
                sheet.write_datetime(row, 1, timezone.localtime(event.at), moment)
                for column, words in enumerate((who, event.company or "", event.summary, change, event.action), 2):
                    sheet.write_string(row, column, _as_text(str(words)))
        sheet.freeze_panes(1, 0)
        sheet.autofilter(0, 0, row, len(WIDTHS) - 1)
    return content.getvalue()


def _as_text(words: str) -> str:
    """XlsxWriter takes a string between <r> and </r> for markup of its own."""
    words = words if len(words) <= LONGEST_CELL else f"{words[:LONGEST_CELL]} …"
    return f"{words} " if words.endswith("</r>") else words
