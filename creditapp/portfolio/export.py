"""The list of companies as a workbook."""

from io import BytesIO

from django.utils.translation import gettext as _
from xlsxwriter import Workbook

from analysis.indicators import QUANTITIES, Unit
from analysis.peers.nace import dotted
from analysis.text import Text
from creditapp.accounts.models import User
from creditapp.audit.trail import record
from creditapp.portfolio.listing import ListForm
from creditapp.portfolio.standings import KEY_FIGURES
from creditapp.scorecards.current import current_scorecard

NUMBER_FORMATS = {Unit.AMOUNT: "#,##0", Unit.PERCENT: "0.0%", Unit.RATIO: "0.00"}
# A name such as =SUM(A1) or a web address must stay the text that it is.
TEXT_STAYS_TEXT = {"strings_to_formulas": False, "strings_to_urls": False, "strings_to_numbers": False}
EXPORTED = Text("Exported the list of companies", "Exportován seznam společností")


def export_list(by: User, listing: ListForm) -> bytes:
    """The companies as filtered and sorted, in the active language."""
    columns = _columns()
    rows = listing.companies(by).values_list(*columns)
    content = BytesIO()
    with Workbook(content, {"constant_memory": True, **TEXT_STAYS_TEXT}) as book:
        sheet = book.add_worksheet(_("Companies"))
        for position, (_title, width, number_format) in enumerate(columns.values()):
            sheet.set_column(position, position, width, book.add_format({"num_format": number_format}))
        heading = book.add_format({"bold": True, "text_wrap": True, "valign": "top"})
        sheet.write_row(0, 0, [title for title, *_rest in columns.values()], heading)
        count = 0
        for count, (name, ico, nace, *figures, unverified) in enumerate(rows.iterator(), start=1):
            # XlsxWriter takes a string between <r> and </r> for markup of its own.
            sheet.write_string(count, 0, f"{name} " if name.endswith("</r>") else name)
            sheet.write_row(count, 1, [ico, dotted(nace), *figures, _("yes") if unverified else None])
        sheet.freeze_panes(1, 1)
        sheet.autofilter(0, 0, count, len(columns) - 1)
        about = book.add_worksheet(_("Risk grade"))
        about.set_column(0, 0, 110, book.add_format({"text_wrap": True}))
        about.write_string(0, 0, str(current_scorecard().evidence.words))
    record(by, "portfolio.exported", EXPORTED, details={"companies": count, **listing.chosen})
    return content.getvalue()


def _columns() -> dict[str, tuple[str, int, str]]:
    """Each field's title, width and number format."""
    figures = {}
    for quantity in map(QUANTITIES.__getitem__, KEY_FIGURES):
        unit = f" ({quantity.unit.label})" if quantity.unit is Unit.AMOUNT else ""
        figures[f"standing__{quantity.key}"] = (f"{quantity.name}{unit}", 16, NUMBER_FORMATS[quantity.unit])
    return {
        "name": (_("Company"), 40, "@"),
        "ico": (_("IČO"), 11, "@"),
        "nace": ("CZ-NACE", 11, "@"),
        "standing__end": (_("Latest period"), 13, "d.m.yyyy"),
        "standing__risk_grade": (_("Risk grade"), 11, "@"),
        "standing__previous_grade": (_("Grade before"), 11, "@"),
        "standing__risk_score": (_("Risk points"), 11, "0.0"),
        "standing__currency": (_("Currency"), 10, "@"),
        **figures,
        "standing__is_doubtful": (_("Unverified figure"), 12, "@"),
    }
