"""Three companies from published theses, to try the product on."""

from dataclasses import dataclass
from importlib.resources import files

from django.db import transaction

from analysis.statements import THOUSANDS
from creditapp.accounts.models import User
from creditapp.companies.changes import save_company
from creditapp.companies.models import MADE_UP_PREFIX, Company
from creditapp.filings.importing import import_file


@dataclass(frozen=True)
class Sample:
    name: str
    nace: str
    file: str
    credit: str


SAMPLES = (
    Sample("EKO", "0124", "eko.csv", "Homolková 2020"),
    Sample("SKNO", "0124", "skno.csv", "Homolková 2020"),
    Sample("LASSELSBERGER, s.r.o.", "2331", "lasselsberger.csv", "Vokáčová 2014"),
)


@transaction.atomic
def add_sample_companies(by: User) -> None:
    """Does nothing the second time."""
    if Company.objects.filter(is_sample=True).exclude(name__startswith=MADE_UP_PREFIX).exists():
        return
    for sample in SAMPLES:
        company = save_company(by, Company(name=sample.name, nace=sample.nace, is_sample=True))
        data = (files(__package__) / "statements" / sample.file).read_bytes()
        import_file(by, company, f"{sample.name} ({sample.credit}).csv", data, unit=THOUSANDS)
