"""A company's tabs, and the pages under each. A view names its page in the context's `tab`."""

from typing import NamedTuple

from django.utils.functional import Promise
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy


class TabPage(NamedTuple):
    name: str
    route: str
    label: Promise


class Tab(NamedTuple):
    """It opens on its first page."""

    label: Promise
    pages: tuple[TabPage, ...]


TABS = (
    Tab(_("Overview"), (TabPage("overview", "company_pages:overview", _("Overview")),)),
    Tab(
        pgettext_lazy("tab", "Lending"),
        (
            TabPage("lending", "company_pages:lending", _("Lender's view")),
            TabPage("loans", "applications:company", _("Loans")),
            TabPage("insolvency", "company_pages:insolvency", _("Insolvency")),
        ),
    ),
    Tab(
        _("Statements"),
        (
            TabPage("statements", "company_pages:statements", _("Filed figures")),
            TabPage("notes", "notes:overview", _("Notes and audit")),
            TabPage("inputs", "company_pages:inputs", _("Inputs")),
            TabPage("files", "company_pages:files", _("Files")),
        ),
    ),
    Tab(
        pgettext_lazy("tab", "Analysis"),
        (
            TabPage("ratios", "company_pages:ratios", _("Ratios")),
            TabPage("structure", "company_pages:structure", _("Structure")),
            TabPage("models", "company_pages:models", _("Models")),
            TabPage("value", "company_pages:value", _("Pyramids and EVA")),
        ),
    ),
    Tab(_("Industry"), (TabPage("industry", "company_pages:industry", _("Industry")),)),
    Tab(_("History"), (TabPage("history", "audit:company", _("History")),)),
)


def tab_holding(page: str) -> Tab | None:
    return next((tab for tab in TABS if any(each.name == page for each in tab.pages)), None)
