"""Whose files an upload holds, and what they leave unsaid."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from datetime import date

from analysis.peers.spelling import folded
from analysis.statements import Filing
from creditapp.companies.models import Company
from creditapp.filings.models import Document, StoredFiling, Upload


@dataclass(frozen=True, slots=True)
class Party:
    """A company as files or a person name it; either part may be empty."""

    name: str = ""
    ico: str = ""

    def __str__(self) -> str:
        return ", ".join(filter(None, (self.name, self.ico and f"IČO {self.ico}")))

    def contradicts(self, other: "Party") -> bool:
        if self.ico and other.ico:
            return self.ico != other.ico
        return bool(self.name and other.name) and _letters(self.name) != _letters(other.name)

    def registered(self) -> Company | None:
        if self.ico and (company := Company.objects.filter(ico=self.ico).first()):
            return company
        longest_word = max(re.findall(r"\w+", self.name), key=len, default="")
        if not longest_word:
            return None
        namesakes = [
            company
            for company in Company.objects.matching(longest_word).filter(is_sample=False)
            if _letters(company.name) == _letters(self.name) and not (self.ico and company.ico)
        ]
        return namesakes[0] if len(namesakes) == 1 else None


@dataclass(frozen=True, slots=True)
class UploadQuestions:
    filings: Mapping[StoredFiling, Filing]  # all that wait
    party: Party
    company: Company | None  # where the party is registered already
    of_other_companies: Mapping[Document, Party]  # files that name another company

    @property
    def needs_name(self) -> bool:
        return self.company is None and not self.party.name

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
    company = upload.company or _company_of_repeated_files(upload, party) or party.registered()
    if company:
        party = Party(company.name, company.ico or _free_ico(company, named.values()))
    of_other_companies = {
        stored.document: other for stored, other in named.items() if _names_other_company(other, party, company)
    }
    return UploadQuestions(filings, party, company, of_other_companies)


def _letters(name: str) -> str:
    return "".join(filter(str.isalnum, folded(name).replace("spol.", "").replace("s r.", "sr.")))


def _most_often(values: Iterable[str]) -> str:
    return next((value for value, _ in Counter(filter(None, values)).most_common(1)), "")


def _commonest(parties: list[Party]) -> Party:
    ico = _most_often(party.ico for party in parties)
    name = _most_often(party.name for party in parties if party.ico == ico)
    return Party(name or _most_often(party.name for party in parties if not party.ico), ico)


def _company_of_repeated_files(upload: Upload, party: Party) -> Company | None:
    companies = Company.objects.filter(documents__in=upload.documents.values("repeats"))
    return next((company for company in companies if not party.contradicts(Party(company.name, company.ico))), None)


def _free_ico(company: Company, parties: Iterable[Party]) -> str:
    """The IČO that a company without one learns from files in its name."""
    ico = _most_often(party.ico for party in parties if not party.contradicts(Party(company.name)))
    return "" if Company.objects.filter(ico=ico).exists() else ico


def _names_other_company(named: Party, party: Party, company: Company | None) -> bool:
    is_anothers = bool(company and named.ico and not party.ico and Company.objects.filter(ico=named.ico).exists())
    return is_anothers or named.contradicts(party)
