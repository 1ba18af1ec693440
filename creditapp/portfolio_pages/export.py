"""The list of companies as a workbook."""

from io import BytesIO
from itertools import islice

from django.db.models import QuerySet
from django.utils.translation import gettext as _
from xlsxwriter import Workbook

from analysis.indicators import QUANTITIES, Unit
from analysis.lending import headline_risk
from analysis.peers.nace import dotted
from analysis.scoring.scorecard import GRADES
from analysis.text import Text
from creditapp.accounts.models import User
from creditapp.assessments.headline import has_red_flags, listed_headlines
from creditapp.audit.trail import record
from creditapp.companies.models import Company
from creditapp.portfolio.standings import COMPANIES_PER_CHUNK, KEY_FIGURES
from creditapp.portfolio_pages.list_form import ListForm
from creditapp.scorecards.current import current_scorecard

NUMBER_FORMATS = {Unit.AMOUNT: "#,##0", Unit.PERCENT: "0.0%", Unit.RATIO: "0.00"}
# A name such as =SUM(A1) or a web address must stay the text that it is.
TEXT_STAYS_TEXT = {"strings_to_formulas": False, "strings_to_urls": False, "strings_to_numbers": False}
_OF_HEADLINE = ("level", "flags")
EXPORTED = Text("Exported the list of companies", "Exportován seznam společností")


def export_list(by: User, listing: ListForm) -> bytes:
    """The companies as filtered and sorted, in the active language."""
    columns = _columns()
    companies = listing.companies(by)
    flagged = _flagged_headlines(companies)
    rows = companies.values_list("pk", "standing__is_analysed", *(key for key in columns if key not in _OF_HEADLINE))
    unflagged = {grade: str(headline_risk(grade, ()).level.label) for grade in (*GRADES, "", None)}
    no_flags = {True: _("No red flags."), False: _("Not checked: the figures are from an imported table."), None: None}
    content = BytesIO()
    with Workbook(content, {"constant_memory": True, **TEXT_STAYS_TEXT}) as book:
        sheet = book.add_worksheet(_("Companies"))
        for position, (_title, width, number_format) in enumerate(columns.values()):
            sheet.set_column(position, position, width, book.add_format({"num_format": number_format}))
        heading = book.add_format({"bold": True, "text_wrap": True, "valign": "top"})
        sheet.write_row(0, 0, [title for title, *_rest in columns.values()], heading)
        count = 0
        for count, row in enumerate(rows.iterator(), start=1):
            company, is_analysed, name, ico, nace, end, grade, *figures, unverified = row
            risk = flagged.get(company) or (unflagged[grade], no_flags[is_analysed])
            # XlsxWriter takes a string between <r> and </r> for markup of its own.
            sheet.write_string(count, 0, f"{name} " if name.endswith("</r>") else name)
            sheet.write_row(
                count, 1, [ico, dotted(nace), end, *risk, grade, *figures, _("yes") if unverified else None]
            )
        sheet.freeze_panes(1, 1)
        sheet.autofilter(0, 0, count, len(columns) - 1)
        about = book.add_worksheet(_("Risk grade"))
        about.set_column(0, 0, 110, book.add_format({"text_wrap": True}))
        about.write_string(0, 0, str(current_scorecard().evidence.words))
    record(by, "portfolio.exported", EXPORTED, details={"companies": count, **listing.chosen})
    return content.getvalue()


def _flagged_headlines(companies: QuerySet[Company]) -> dict[int, tuple[str, str]]:
    """The level of risk and the red flags, in words."""
    flagged, words = companies.filter(has_red_flags()).iterator(), {}
    while batch := list(islice(flagged, COMPANIES_PER_CHUNK)):
        for company, headline in zip(batch, listed_headlines(batch), strict=True):
            words[company.pk] = str(headline.level.label), " ".join(str(flag.message) for flag in headline.flags)
    return words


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
        "level": (_("Overall risk"), 18, "@"),
        "flags": (_("Red flags"), 50, "@"),
        "standing__risk_grade": (_("Risk grade"), 11, "@"),
        "standing__previous_grade": (_("Grade before"), 11, "@"),
        "standing__risk_score": (_("Risk points"), 11, "0.0"),
        "standing__currency": (_("Currency"), 10, "@"),
        **figures,
        "standing__is_doubtful": (_("Unverified figure"), 12, "@"),
    }
