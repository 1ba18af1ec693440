"""What a person still has to settle before the figures may carry a decision."""

from collections.abc import Iterator
from dataclasses import dataclass

from django.urls import reverse

from analysis.statements import CompanyStatements
from analysis.text import Text, counted, day
from creditapp.companies.models import Company
from creditapp.filings.models import StoredFiling
from creditapp.filings.statements import company_statements, filings_in_use

IN_FILE = Text.same("{name}: {what}.")
RESTATED = Text(
    "The files give different figures for {end}: choose which to use.",
    "Soubory uvádějí k {end} rozdílné údaje: zvolte, které se použijí.",
)
FIGURES = ("figure to confirm", "figures to confirm"), ("údaj k potvrzení", "údaje k potvrzení", "údajů k potvrzení")
ROWS = ("row to place", "rows to place"), ("řádek k zařazení", "řádky k zařazení", "řádků k zařazení")


@dataclass(frozen=True, slots=True)
class OpenPoint:
    message: Text
    url: str  # where to settle it


def unconfirmed(company: Company, statements: CompanyStatements | None = None) -> list[OpenPoint]:
    """Give the company's current statements where they are at hand; combining its files anew takes a while."""
    statements = statements or company_statements(company)
    page = reverse("company_pages:statements", args=[company.pk])
    restated = [
        OpenPoint(RESTATED.format(end=day(period.end)), f"{page}#restatements")
        for period in statements.every_period
        if any(restatement.is_open for restatement in period.restatements)
    ]
    queries = [OpenPoint(query.message, f"{page}#queries") for query in statements.queries]
    return [*_in_files(company, statements), *queries, *restated]


def _in_files(company: Company, statements: CompanyStatements) -> Iterator[OpenPoint]:
    for index, stored in enumerate(filings_in_use(company).defer("content")):
        if checklist := statements.checklists.get(index):
            for count, nouns in ((len(checklist.cells), FIGURES), (len(checklist.rows), ROWS)):
                if count:
                    message = IN_FILE.format(name=stored.document.name, what=counted(count, *nouns))
                    yield OpenPoint(message, stored.get_absolute_url())


def next_review_url(company: Company, reviewed: StoredFiling | None = None) -> str:
    """The overview once nothing is open, else the statements, which list what is. After a review, the next file."""
    statements = company_statements(company)
    if not unconfirmed(company, statements):
        return company.get_absolute_url()
    files = [
        point.url for point in _in_files(company, statements) if reviewed and point.url != reviewed.get_absolute_url()
    ]
    return files[0] if files else reverse("company_pages:statements", args=[company.pk])
