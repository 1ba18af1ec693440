"""What a person still has to settle before the figures may carry a decision."""

from collections.abc import Iterator
from dataclasses import dataclass

from django.urls import reverse

from analysis.text import Text, counted, day
from creditapp.companies.models import Company
from creditapp.filings.statements import Dossier, dossier_of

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
    """The overview once nothing is open; until then the next file to check, or the statements with their questions."""
    dossier = dossier_of(company)
    if not open_points(dossier):
        return company.get_absolute_url()
    return reverse("filings:statements", args=[company.pk])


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
