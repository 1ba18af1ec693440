"""A company's stored filings as one series of statements."""

from dataclasses import dataclass, replace
from functools import cached_property

from analysis.statements import CellRef, CompanyStatements, Filing, Proof, combine, dated_periods, prove
from creditapp.companies.models import Company
from creditapp.filings.models import StoredFiling


@dataclass(frozen=True)
class Dossier:
    """The filings in use and the rulings on them. A filing's position here is its index in `statements`."""

    company: Company
    stored: tuple[StoredFiling, ...]
    filings: tuple[Filing, ...]
    choices: dict[str, int]
    answered: frozenset[str]

    @cached_property
    def statements(self) -> CompanyStatements:
        # Whose files they are was settled when they were uploaded.
        combined = combine([replace(filing, ico=None) for filing in self.filings], self.choices, self.answered)
        return replace(combined, name=self.company.name, ico=self.company.ico or None)

    def with_filing(self, index: int, filing: Filing) -> "Dossier":
        return replace(self, filings=(*self.filings[:index], filing, *self.filings[index + 1 :]))

    def dated(self, index: int) -> Filing:
        return replace(self.filings[index], periods=dated_periods(self.filings[index], self.filings))

    @cached_property
    def _proofs(self) -> dict[int, Proof]:
        return {}

    def proof(self, index: int) -> Proof:
        if index not in self._proofs:
            self._proofs[index] = prove(self.dated(index))
        return self._proofs[index]

    def cells_to_confirm(self, index: int) -> list[CellRef]:
        """The doubtful cells that matter: those behind a figure in use, or that leave one unknown."""
        filing = self.dated(index)
        periods = {period.end: period for period in self.statements.periods}
        in_use = {
            origin.cell
            for period in periods.values()
            for key in period.doubtful
            for origin in period.sources[key]
            if origin.filing == index
        }

        def leaves_unknown(ref: CellRef) -> bool:
            end, line = filing.periods[ref.column.period].end, filing.rows[ref.row].line
            is_known = end in periods and line is not None and periods[end].figures.get(line) is not None
            return filing.cell(ref).value is None and not is_known

        return [ref for ref in self.proof(index).doubts if ref in in_use or leaves_unknown(ref)]


def dossier_of(company: Company) -> Dossier:
    stored = tuple(StoredFiling.objects.filter(document__company=company).select_related("document__uploaded_by"))
    positions = {filing.pk: index for index, filing in enumerate(stored)}
    rulings = list(company.rulings.values_list("key", "filing"))
    return Dossier(
        company,
        stored,
        tuple(filing.load() for filing in stored),
        choices={key: positions[filing] for key, filing in rulings if filing in positions},
        answered=frozenset(key for key, filing in rulings if filing is None),
    )


def dossier_with(stored: StoredFiling) -> tuple[Dossier, int]:
    """Its company's dossier and its position there. A removed filing stands alone."""
    company = stored.document.owner
    if company is None:
        raise StoredFiling.DoesNotExist
    dossier = dossier_of(company)
    if stored in dossier.stored:
        return dossier, dossier.stored.index(stored)
    return Dossier(company, (stored,), (stored.load(),), {}, frozenset()), 0


def company_statements(company: Company) -> CompanyStatements:
    return dossier_of(company).statements
