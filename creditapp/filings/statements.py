"""A company's stored filings as one series of statements."""

import re
from dataclasses import dataclass, field, replace

from django.db.models import QuerySet
from django.utils.functional import cached_property

from analysis.statements import CellRef, CompanyStatements, Filing, combine
from analysis.statements.dating import DatedFiling, dated_filings
from analysis.statements.trial_balances import ACCOUNT_QUERY, placed
from creditapp.companies.models import Company
from creditapp.filings.models import Resolution, StoredFiling
from creditapp.storage.prepared import prepared

_PLACEMENT = re.compile(rf"{ACCOUNT_QUERY}:(\w+):(\w+)")


@dataclass(frozen=True)
class FilingSet:
    """The filings in use and the resolutions on them. A filing's position here is its index in `statements`."""

    company: Company
    stored: tuple[StoredFiling, ...]
    filings: tuple[Filing, ...]
    choices: dict[str, int]
    answered: frozenset[str]
    placements: dict[str, str] = field(default_factory=dict)  # the line settled for an account, by its number

    @cached_property
    def statements(self) -> CompanyStatements:
        # Whose files they are was settled when they were uploaded.
        combined = combine([replace(filing, ico=None) for filing in self.filings], self.choices, self.answered)
        return replace(combined, name=self.company.name, ico=self.company.ico or None)

    def with_filing(self, index: int, filing: Filing) -> "FilingSet":
        return replace(self, filings=(*self.filings[:index], filing, *self.filings[index + 1 :]))

    def dated(self, index: int) -> Filing:
        return replace(self.filings[index], periods=self._datings[index].periods)

    @cached_property
    def _datings(self) -> list[DatedFiling]:
        return dated_filings(self.filings)

    def cells_to_confirm(self, index: int) -> tuple[CellRef, ...]:
        return self.statements.checklists[index].cells


def placement_key(number: str, line: str) -> str:
    """The key of the resolution that puts an account on a line."""
    return f"{ACCOUNT_QUERY}:{number}:{line}"


@prepared
def filings_in_use(company: Company) -> QuerySet[StoredFiling]:
    return StoredFiling.objects.filter(document__company=company).select_related("document__uploaded_by")


@prepared
def resolutions_of(company: Company) -> "QuerySet[Resolution, tuple[str, int | None]]":
    return Resolution.objects.filter(company=company).order_by("key").values_list("key", "filing")


def filing_set_of(company: Company) -> FilingSet:
    stored = tuple(filings_in_use(company))
    positions = {filing.pk: index for index, filing in enumerate(stored)}
    resolutions = list(resolutions_of(company))
    answered = sorted(key for key, filing in resolutions if filing is None)
    placements = {found[1]: found[2] for key in answered if (found := _PLACEMENT.fullmatch(key))}
    return FilingSet(
        company,
        stored,
        tuple(placed(filing.load(), placements) for filing in stored),
        choices={key: positions[filing] for key, filing in resolutions if filing in positions},
        answered=frozenset([*answered, *(f"{ACCOUNT_QUERY}:{number}" for number in placements)]),
        placements=placements,
    )


def filing_set_with(stored: StoredFiling) -> tuple[FilingSet, int]:
    """Its company's filings and its position there. A removed filing stands alone."""
    company = stored.document.owner
    if company is None:
        raise StoredFiling.DoesNotExist
    filing_set = filing_set_of(company)
    if stored in filing_set.stored:
        return filing_set, filing_set.stored.index(stored)
    return FilingSet(company, (stored,), (stored.load(),), {}, frozenset()), 0


def company_statements(company: Company) -> CompanyStatements:
    return filing_set_of(company).statements
