"""A company's tabs, and the pages under each. A view names its page in the context's `tab`."""

from typing import NamedTuple

from django.utils.functional import Promise
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy


class Page(NamedTuple):
    name: str
    route: str
    label: Promise


class Tab(NamedTuple):
    """It opens on its first page."""

    label: Promise
    pages: tuple[Page, ...]


TABS = (
    Tab(_("Overview"), (Page("overview", "company_pages:overview", _("Overview")),)),
    Tab(
        pgettext_lazy("tab", "Lending"),
        (
            Page("lending", "company_pages:lending", _("Lender's view")),
            Page("loans", "applications:company", _("Loans")),
            Page("insolvency", "company_pages:insolvency", _("Insolvency")),
        ),
    ),
    Tab(
        _("Statements"),
        (
            Page("statements", "company_pages:statements", _("Filed figures")),
            Page("notes", "notes:overview", _("Notes and audit")),
            Page("inputs", "company_pages:inputs", _("Inputs")),
            Page("files", "company_pages:files", _("Files")),
        ),
    ),
    Tab(
        pgettext_lazy("tab", "Analysis"),
        (
            Page("ratios", "company_pages:ratios", _("Ratios")),
            Page("structure", "company_pages:structure", _("Structure")),
            Page("models", "company_pages:models", _("Models")),
            Page("value", "company_pages:value", _("Pyramids and EVA")),
        ),
    ),
    Tab(_("Industry"), (Page("industry", "company_pages:industry", _("Industry")),)),
    Tab(_("History"), (Page("history", "audit:company", _("History")),)),
)


def tab_holding(page: str) -> Tab | None:
    return next((tab for tab in TABS if any(each.name == page for each in tab.pages)), None)
