"""Whose files an upload holds, and what they leave unsaid."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from datetime import date

from django.utils.translation import gettext as _

from analysis.statements import Filing
from creditapp.companies.models import Company
from creditapp.companies.recognising import Party
from creditapp.filings.models import Document, StoredFiling, Upload
from creditapp.filings.owners import NAMESAKES, ico_in_files, is_ambiguous, most_often, registered


@dataclass(frozen=True, slots=True)
class UploadQuestions:
    filings: Mapping[StoredFiling, Filing]  # all that wait
    party: Party
    company: Company | None  # where the party is registered already
    of_other_companies: Mapping[Document, Party]  # files that name another company

    @property
    def needs_name(self) -> bool:
        return self.company is None and (not self.party.name or is_ambiguous(self.party))

    @property
    def name_question(self) -> str:
        """Says which files it means, since others of the upload may be another company's."""
        own = {stored.document: None for stored in self.filings if stored.document not in self.of_other_companies}
        return _("Whose statements are in %(files)s? Company name") % {"files": ", ".join(map(str, own))}

    @property
    def subject(self) -> object:
        """What the answers are about. Once it differs, they may mean something else."""
        return self.company and self.company.pk, str(self.party), [stored.pk for stored in self.filings]

    @property
    def name_hint(self) -> str:
        return str(NAMESAKES) if self.party.name else ""

    @property
    def without_unit(self) -> list[StoredFiling]:
        return [stored for stored, filing in self.filings.items() if filing.unit is None]

    @property
    def without_date(self) -> list[tuple[StoredFiling, int]]:
        """A comparative takes its date from the period after it, if there is one."""
        return [
            (stored, index)
            for stored, filing in self.filings.items()
            for index, period in enumerate(filing.periods)
            if period.end is None and (not period.comparative or all(p.comparative for p in filing.periods))
        ]

    def __bool__(self) -> bool:
        return bool(self.needs_name or self.of_other_companies or self.without_unit or self.without_date)


@dataclass(frozen=True, slots=True)
class UploadAnswers:
    party: Party | None = None
    belongs: Mapping[int, bool] = field(default_factory=dict)  # by document: False starts an upload of its own
    units: Mapping[int, int] = field(default_factory=dict)  # by stored filing
    periods: Mapping[tuple[int, int], tuple[date, int]] = field(default_factory=dict)  # end and months


def questions_about(upload: Upload) -> UploadQuestions | None:
    """None while a file is still being read, and when nothing waits."""
    if upload.documents.filter(state=Document.State.READING).exists():
        return None
    waiting = StoredFiling.objects.filter(document__upload=upload, document__state=Document.State.READ)
    filings = {stored: stored.load() for stored in waiting.select_related("document")}
    if not filings:
        return None
    named = {stored: Party(filing.company_name or "", filing.ico or "") for stored, filing in filings.items()}
    party = _commonest(list(named.values()))
    company = upload.company or _company_of_repeated_files(upload, party) or registered(party)
    if company:
        party = Party(company.name, company.ico or ico_in_files(company) or _free_ico(company, named.values()))
    of_other_companies = {
        stored.document: other for stored, other in named.items() if _names_other_company(other, party, company)
    }
    return UploadQuestions(filings, party, company, of_other_companies)


def _commonest(parties: list[Party]) -> Party:
    ico = most_often(party.ico for party in parties)
    name = most_often(party.name for party in parties if party.ico == ico)
    return Party(name or most_often(party.name for party in parties if not party.ico), ico)


def _company_of_repeated_files(upload: Upload, party: Party) -> Company | None:
    companies = Company.objects.filter(documents__in=upload.documents.values("repeats"))
    return next((company for company in companies if not party.contradicts(Party(company.name, company.ico))), None)


def _free_ico(company: Company, parties: Iterable[Party]) -> str:
    """What the files in its name give for a company without an IČO."""
    ico = most_often(party.ico for party in parties if not party.contradicts(Party(company.name)))
    return "" if Company.objects.filter(ico=ico).exists() else ico


def _names_other_company(named: Party, party: Party, company: Company | None) -> bool:
    is_anothers = bool(company and named.ico and not party.ico and Company.objects.filter(ico=named.ico).exists())
    is_former_name = bool(company and not (named.ico and party.ico) and named.name and registered(named) == company)
    return is_anothers or (named.contradicts(party) and not is_former_name)
