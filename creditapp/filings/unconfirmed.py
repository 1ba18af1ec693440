"""What a person still has to settle before the figures may carry a decision."""

from collections.abc import Iterator
from dataclasses import dataclass

from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from analysis.statements import CompanyStatements
from analysis.text import day
from creditapp.companies.models import Company
from creditapp.filings.models import StoredFiling
from creditapp.filings.statements import company_statements, filings_in_use


@dataclass(frozen=True, slots=True)
class OpenPoint:
    message: str
    url: str  # where to settle it


def unconfirmed(company: Company, statements: CompanyStatements | None = None) -> list[OpenPoint]:
    """Give the company's current statements where they are at hand; combining its files anew takes a while."""
    statements = statements or company_statements(company)
    page = reverse("company_pages:statements", args=[company.pk])
    choose = _("The files give different figures for %(end)s: choose which to use.")
    restated = [
        OpenPoint(choose % {"end": day(period.end)}, f"{page}#restatements")
        for period in statements.every_period
        if any(restatement.is_open for restatement in period.restatements)
    ]
    queries = [OpenPoint(str(query.message), f"{page}#queries") for query in statements.queries]
    return [*_in_files(company, statements), *queries, *restated]


def _in_files(company: Company, statements: CompanyStatements) -> Iterator[OpenPoint]:
    """No decision rests on the group's figures, so those may stay unverified."""
    if not statements.checklists:
        return
    groups = {origin.filing for period in statements.group for each in period.sources.values() for origin in each}
    for index, stored in enumerate(filings_in_use(company).queryset.defer("content")):
        if index not in groups and (checklist := statements.checklists.get(index)):
            cells, rows = len(checklist.cells), len(checklist.rows)
            for count, words in (
                (
                    cells,
                    ngettext(
                        "%(name)s: %(count)s figure to confirm.", "%(name)s: %(count)s figures to confirm.", cells
                    ),
                ),
                (rows, ngettext("%(name)s: %(count)s row to place.", "%(name)s: %(count)s rows to place.", rows)),
            ):
                if count:
                    yield OpenPoint(words % {"name": stored.document.name, "count": count}, stored.get_absolute_url())


def next_review_url(company: Company, reviewed: StoredFiling | None = None) -> str:
    """The overview once nothing is open, else the statements, which list what is. After a review, the next file."""
    statements = company_statements(company)
    if not unconfirmed(company, statements):
        return company.get_absolute_url()
    files = [
        point.url for point in _in_files(company, statements) if reviewed and point.url != reviewed.get_absolute_url()
    ]
    return files[0] if files else reverse("company_pages:statements", args=[company.pk])
