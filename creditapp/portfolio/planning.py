"""What importing some rows would do. The preview shows it, and the import carries it out."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice

import pandas as pd

from analysis.peers.plausibility import NAMES, contradictions
from analysis.peers.tables import BadRow
from analysis.text import Text, joined
from creditapp.accounts.models import User
from creditapp.audit.changes import Change
from creditapp.companies.access import out_of_reach
from creditapp.companies.changes import OUT_OF_REACH
from creditapp.companies.models import Company
from creditapp.companies.recognising import Party, recognise
from creditapp.filings.statements import company_statements
from creditapp.portfolio.imported import years_covered
from creditapp.portfolio.models import ImportedYear
from creditapp.portfolio.standings import known_figures

Figures = dict[str, float]

MOST_REMARKS = 200
CHANGES_IN_A_REMARK = 4

NAMESAKES = Text(
    "Several stored companies have this name; add the IČO.", "Tento název má více uložených společností; doplňte IČO."
)
TWO_NAMES = Text(
    "Other rows give the same stored company under another name or IČO; add the IČO to every row.",
    "Jiné řádky uvádějí tutéž uloženou společnost pod jiným názvem nebo IČO; doplňte IČO do všech řádků.",
)
WITH_STORED = Text("With the figures imported earlier: {cause}", "Spolu s dříve importovanými údaji: {cause}")
OVERRIDDEN = Text(
    "Not used: the company's own statements cover {year}.",
    "Nepoužito: rok {year} pokrývají vlastní výkazy společnosti.",
)
QUESTIONED = Text("Marked as unverified: {cause}", "Označeno jako neověřené: {cause}")
OTHER_NAME = Text("By its IČO this is {name}.", "Podle IČO jde o společnost {name}.")
NEW_ICO = Text("{name} gets the IČO {ico}.", "Společnost {name} dostává IČO {ico}.")


@dataclass
class PlannedCompany:
    """One company as the table gives it. `company` is not saved; its details are the latest that a row has."""

    company: Company
    years: dict[int, Figures] = field(default_factory=dict)
    row_numbers: dict[int, int] = field(default_factory=dict)  # by year


@dataclass
class Update:
    """What a company gets: whole years, each with the row that it replaces, and details that it lacked."""

    company: Company
    years: dict[int, Figures]
    earlier: dict[int, ImportedYear] = field(default_factory=dict)
    details: dict[str, object] = field(default_factory=dict)

    def changes(self, years: Sequence[int]) -> Iterator[Change]:
        """To the figures that were imported before."""
        for year in years:
            before = self.earlier[year].figures if year in self.earlier else {}
            for key, value in self.years[year].items():
                if before.get(key, value) != value:
                    yield Change(joined([NAMES[key], Text.same(str(year))]), before[key], value)


@dataclass
class Plan:
    new: list[Update] = field(default_factory=list)
    changed: list[Update] = field(default_factory=list)
    recognised: list[int] = field(default_factory=list)  # changed or not
    bad_rows: list[BadRow] = field(default_factory=list)
    # By the field of PortfolioImport that counts them.
    counts: Counter[str] = field(default_factory=Counter)
    remarks: list[tuple[int, str, Text]] = field(default_factory=list)  # the row, its company, and what of it

    @property
    def has_room(self) -> bool:
        return len(self.remarks) < MOST_REMARKS


def entries_of(rows: pd.DataFrame, edition: int) -> list[PlannedCompany]:
    entries: dict[str, PlannedCompany] = {}
    details = zip(rows.index, rows["company"], rows["name"], rows["ico"], rows["nace"], rows["year"], strict=True)
    for (row, key, name, ico, nace, year), figures in zip(details, known_figures(rows), strict=True):
        if key not in entries:
            entries[key] = PlannedCompany(Company(ico=ico, nace_edition=edition))
        entry = entries[key]
        entry.company.name, entry.company.nace = name, nace or entry.company.nace
        if "employees" in figures:
            entry.company.employees = round(figures["employees"])
        entry.years[int(year)], entry.row_numbers[int(year)] = figures, int(row)
    return list(entries.values())


def plan_for(by: User, entries: Sequence[PlannedCompany], taken: set[int]) -> Plan:
    """`taken` are the stored companies that the table's earlier rows were about."""
    candidates = recognise([Party(entry.company.name, entry.company.ico) for entry in entries])
    found = [company.pk for companies in candidates for company in companies]
    hidden, earlier, covered = out_of_reach(by, found), _imported_rows(found), _filed_years(found)
    plan = Plan()
    for entry, stored in zip(entries, candidates, strict=True):
        if not stored:
            _add(plan, entry, Update(entry.company, {}), set())
        elif cause := _why_not(stored, hidden, taken, plan):
            plan.bad_rows += [BadRow(row, cause) for row in entry.row_numbers.values()]
        else:
            _add(plan, entry, Update(stored[0], {}, earlier[stored[0].pk]), covered.get(stored[0].pk, set()))
    plan.counts.update(companies_created=len(plan.new), companies_changed=len(plan.changed))
    return plan


def _why_not(stored: Sequence[Company], hidden: set[int], taken: set[int], plan: Plan) -> Text | None:
    if len(stored) > 1:
        return NAMESAKES
    if stored[0].pk in hidden:
        return OUT_OF_REACH
    return TWO_NAMES if stored[0].pk in taken or stored[0].pk in plan.recognised else None


def _add(plan: Plan, entry: PlannedCompany, update: Update, covered: set[int]) -> None:
    usable = [year for year in entry.years if _add_year(plan, entry, update, year, is_covered=year in covered)]
    if not usable:
        return
    company, given = update.company, entry.company
    if company.pk is None:
        plan.new.append(update)
        return
    plan.recognised.append(company.pk)
    update.details = _blanks_filled(company, given)
    if update.years or update.details:
        plan.changed.append(update)
    if "ico" in update.details:
        plan.remarks.append((entry.row_numbers[usable[0]], given.name, NEW_ICO.format(name=company, ico=given.ico)))
    elif given.name != company.name and Party(given.name).contradicts(Party(company.name)):
        plan.remarks.append((entry.row_numbers[usable[0]], given.name, OTHER_NAME.format(name=company)))


def _add_year(plan: Plan, entry: PlannedCompany, update: Update, year: int, *, is_covered: bool) -> bool:
    """A figure that the row leaves out stays as it was imported before. False for a row that cannot be used."""
    row, name, given = entry.row_numbers[year], entry.company.name, entry.years[year]
    before = update.earlier[year].figures if year in update.earlier else {}
    figures = before | given if before else given
    fault = next(contradictions(figures), None)
    if fault and fault.is_impossible:
        is_own = given.keys() >= set(fault.keys)
        plan.bad_rows.append(BadRow(row, fault.message if is_own else WITH_STORED.format(cause=fault.message)))
        return False
    if figures != before:
        update.years[year] = figures
    if is_covered:
        plan.counts["rows_overridden"] += 1
        plan.remarks.append((row, name, OVERRIDDEN.format(year=str(year))))
        return True
    plan.counts["rows_done"] += 1
    if fault:
        plan.counts["rows_questioned"] += 1
        plan.remarks.append((row, name, QUESTIONED.format(cause=fault.message)))
    if before and figures != before and any(figures[key] != value for key, value in before.items()):
        plan.counts["rows_replacing"] += 1
        if plan.has_room:
            plan.remarks.append((row, name, in_brief(update.changes([year]), CHANGES_IN_A_REMARK)))
    return True


def in_brief(changes: Iterator[Change], most: int) -> Text:
    words = [change.words for change in islice(changes, most)]
    return joined(words + [Text.same("…")] * (next(changes, None) is not None), "; ")


def _blanks_filled(stored: Company, given: Company) -> dict[str, object]:
    details: dict[str, object] = {}
    if given.ico and not stored.ico:
        details["ico"] = given.ico
    if given.nace and not stored.nace:
        details |= {"nace": given.nace, "nace_edition": given.nace_edition}
    if given.employees is not None and stored.employees is None:
        details["employees"] = given.employees
    return details


def _imported_rows(company_ids: Sequence[int]) -> dict[int, dict[int, ImportedYear]]:
    rows: dict[int, dict[int, ImportedYear]] = defaultdict(dict)
    for row in ImportedYear.objects.filter(company__in=company_ids):
        rows[row.company_id][row.year] = row
    return rows


def _filed_years(company_ids: Sequence[int]) -> dict[int, set[int]]:
    with_files = Company.objects.filter(pk__in=company_ids, documents__isnull=False).distinct()
    return {company.pk: years_covered(company_statements(company)) for company in with_files}
