"""What a person still has to settle before the figures may carry a decision."""

from collections.abc import Iterator
from dataclasses import dataclass

from django.urls import reverse

from analysis.text import Text, counted, day
from creditapp.companies.models import Company
from creditapp.filings.models import StoredFiling
from creditapp.filings.statements import Dossier, dossier_of, dossier_with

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


def unconfirmed(company: Company) -> list[OpenPoint]:
    return open_points(dossier_of(company))


def where_to_go_on(company: Company) -> str:
    """The overview once nothing is open; until then the statements, which list what is."""
    return reverse("filings:statements", args=[company.pk]) if unconfirmed(company) else company.get_absolute_url()


def after_review(stored: StoredFiling) -> str:
    """The next file that has something to check, if any has."""
    dossier, _index = dossier_with(stored)
    others = (point.url for point in _in_files(dossier) if point.url != stored.get_absolute_url())
    return next(others, None) or where_to_go_on(dossier.company)


def open_points(dossier: Dossier) -> list[OpenPoint]:
    page = reverse("filings:statements", args=[dossier.company.pk])
    restated = [
        OpenPoint(RESTATED.format(end=day(period.end)), f"{page}#restatements")
        for period in dossier.statements.periods
        if any(restatement.material and not restatement.chosen for restatement in period.restatements)
    ]
    queries = [OpenPoint(query.message, f"{page}#queries") for query in dossier.statements.queries]
    return [*_in_files(dossier), *queries, *restated]


def _in_files(dossier: Dossier) -> Iterator[OpenPoint]:
    for index, stored in enumerate(dossier.stored):
        cells, rows = dossier.cells_to_confirm(index), dossier.proof(index).unplaced
        for count, nouns in ((len(cells), FIGURES), (len(rows), ROWS)):
            if count:
                message = IN_FILE.format(name=stored.document.name, what=counted(count, *nouns))
                yield OpenPoint(message, stored.get_absolute_url())
