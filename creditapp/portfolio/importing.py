"""Importing a portfolio table in the background, a chunk of companies at a time."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from datetime import date

import pandas as pd
from django import forms
from django.core.files import File
from django.db import transaction
from django.db.models import F
from django.utils.translation import gettext_lazy as _

from analysis.peers.portfolio_table import read_companies
from analysis.peers.tables import FIRST_YEAR, LAST_YEAR, BadRow
from analysis.text import Text, number
from creditapp.accounts.models import User
from creditapp.accounts.permissions import Ability, require
from creditapp.audit.models import Event
from creditapp.audit.trail import record
from creditapp.companies.changes import figures_changed
from creditapp.companies.models import Company
from creditapp.jobs.models import Job, Queue
from creditapp.jobs.queueing import enqueue
from creditapp.portfolio import standings
from creditapp.portfolio.imported import year_end
from creditapp.portfolio.models import ImportedYear, PortfolioImport, Standing
from creditapp.portfolio.recognising import recognise
from creditapp.portfolio.uploads import EditionField, TableField, keep_table, note_bad_rows, note_reading

COMPANIES_PER_CHUNK = 500
Years = dict[int, dict[str, float]]

READING = Text("Reading the table", "Čtení tabulky")
PROGRESS = Text("Companies imported: {done} of {all}", "Importované společnosti: {done} z {all}")
UPLOADED = Text("Uploaded the portfolio table {name}", "Nahrána tabulka portfolia {name}")
IMPORTED = Text("Imported the figures of {years} from {name}", "Importovány údaje za {years} z tabulky {name}")
NAMESAKES = Text(
    "Several stored companies have this name; add the IČO.", "Tento název má více uložených společností; doplňte IČO."
)
TWO_NAMES = Text(
    "Other rows give the same stored company under another name or IČO; add the IČO to every row.",
    "Jiné řádky uvádějí tutéž uloženou společnost pod jiným názvem nebo IČO; doplňte IČO do všech řádků.",
)


class ImportForm(forms.Form):
    table = TableField()
    nace_edition = EditionField()
    default_year = forms.IntegerField(
        label=_("Year of rows that give none"),
        min_value=FIRST_YEAR,
        max_value=LAST_YEAR,
        initial=lambda: date.today().year - 1,
    )


@dataclass
class Entry:
    """One company as the table gives it. `company` is not saved; its details are the latest that a row has."""

    company: Company
    years: Years = field(default_factory=dict)
    row_numbers: list[int] = field(default_factory=list)


def start_import(by: User, table: "File[bytes]", nace_edition: int, default_year: int) -> PortfolioImport:
    require(by, Ability.PREPARE)
    upload = keep_table(by, table)
    with transaction.atomic():
        upload.save()
        started = PortfolioImport.objects.create(upload=upload, nace_edition=nace_edition, default_year=default_year)
        started.job = enqueue("import_portfolio", {"import_id": started.pk}, by=by, queue=Queue.BULK)
        started.save(update_fields=["job"])
        record(by, "portfolio.uploaded", UPLOADED.format(name=upload.name), details={"import": started.pk})
    return started


def run_import_job(job: Job) -> None:
    source = PortfolioImport.objects.select_related("upload").get(pk=job.arguments["import_id"])
    job.report_progress(0, 0, READING)
    table = read_companies(source.upload.read(), source.nace_edition, source.default_year)
    note_reading(source.upload, len(table.frame), table.bad_rows, table.ignored)
    rows = table.good_rows.sort_values("year", kind="stable")
    positions, companies = pd.factorize(rows["company"])
    for chunk, (_number, chunk_rows) in enumerate(rows.groupby(positions // COMPANIES_PER_CHUNK)):
        done = chunk * COMPANIES_PER_CHUNK
        job.report_progress(done, len(companies), PROGRESS.format(done=number(done), all=number(len(companies))))
        _import_chunk(source, done, _entries(chunk_rows, source.nace_edition))


def _entries(rows: pd.DataFrame, edition: int) -> list[Entry]:
    entries: dict[str, Entry] = {}
    details = zip(rows.index, rows["company"], rows["name"], rows["ico"], rows["nace"], rows["year"], strict=True)
    for (row, key, name, ico, nace, year), figures in zip(details, standings.known_figures(rows), strict=True):
        if key not in entries:
            entries[key] = Entry(Company(ico=ico, nace_edition=edition))
        entry = entries[key]
        entry.company.name, entry.company.nace = name, nace or entry.company.nace
        if "employees" in figures:
            entry.company.employees = round(figures["employees"])
        entry.years[int(year)] = figures
        entry.row_numbers.append(row)
    for entry in entries.values():
        entry.company.index_name()
    return list(entries.values())


@transaction.atomic
def _import_chunk(source: PortfolioImport, done: int, entries: Sequence[Entry]) -> None:
    progress = PortfolioImport.objects.filter(pk=source.pk)
    # Claims the chunk: a job that runs again, or twice at once, passes over what is done.
    if not progress.filter(companies_done=done).update(companies_done=done + len(entries)):
        return
    new, known = _sorted_out(source, entries)
    Company.objects.bulk_create(entry.company for entry in new)
    changed = _update_known(known)
    _store_years(source, [*new, *changed])
    _grade(new, changed)
    progress.update(
        companies_created=F("companies_created") + len(new),
        companies_changed=F("companies_changed") + len(changed),
        rows_done=F("rows_done") + sum(len(entry.years) for entry in [*new, *(entry for entry, _ in known)]),
    )


def _sorted_out(source: PortfolioImport, entries: Sequence[Entry]) -> tuple[list[Entry], list[tuple[Entry, Company]]]:
    """New companies, and known ones with their stored record. Rows that could be of two companies are rejected."""
    candidates = recognise([entry.company for entry in entries])
    found = [company.pk for companies in candidates for company in companies]
    taken = set(ImportedYear.objects.filter(company__in=found, source=source).values_list("company", flat=True))
    new, known, bad_rows = [], [], []
    for entry, stored in zip(entries, candidates, strict=True):
        if not stored:
            new.append(entry)
        elif len(stored) == 1 and stored[0].pk not in taken:
            known.append((entry, stored[0]))
            taken.add(stored[0].pk)
        else:
            bad_rows += [BadRow(row, NAMESAKES if len(stored) > 1 else TWO_NAMES) for row in entry.row_numbers]
    note_bad_rows(source.upload, bad_rows)
    return new, known


def _update_known(known: Sequence[tuple[Entry, Company]]) -> list[Entry]:
    """What is new about stored companies, each entry now holding the stored one. Details only fill blanks."""
    earlier = _imported_years(stored for _, stored in known)
    changed = []
    for entry, stored in known:
        has_new_details = _fill_blanks(stored, entry.company)
        years = {year: figures for year, figures in entry.years.items() if figures != earlier[stored.pk].get(year)}
        if years or has_new_details:
            changed.append(Entry(stored, years))
    Company.objects.filter(pk__in=[entry.company.pk for entry in changed]).update(revision=F("revision") + 1)
    return changed


def _fill_blanks(stored: Company, given: Company) -> bool:
    details: dict[str, object] = {}
    if given.ico and not stored.ico:
        details["ico"] = given.ico
    if given.nace and not stored.nace:
        details |= {"nace": given.nace, "nace_edition": given.nace_edition}
    if given.employees is not None and stored.employees is None:
        details["employees"] = given.employees
    if details:
        vars(stored).update(details)
        stored.save(update_fields=[*details, "search_text"])
    return bool(details)


def _store_years(source: PortfolioImport, entries: Sequence[Entry]) -> None:
    years = [
        ImportedYear(company_id=entry.company.pk, year=year, figures=figures, source_id=source.pk)
        for entry in entries
        for year, figures in entry.years.items()
    ]
    ImportedYear.objects.bulk_create(
        years, update_conflicts=True, unique_fields=["company", "year"], update_fields=["figures", "source"]
    )
    Event.objects.bulk_create(
        Event(
            user_id=source.upload.created_by_id,
            action="company.imported",
            summary=IMPORTED.format(years=", ".join(map(str, entry.years)) or "–", name=source.upload.name),
            company_id=entry.company.pk,
            details={"import": source.pk},
        )
        for entry in entries
    )


def _grade(new: Sequence[Entry], changed: Sequence[Entry]) -> None:
    """All at once, but for companies that may have statements or adjustments too: those are analysed one by one."""
    companies = [entry.company for entry in changed]
    analysed = set(Standing.objects.filter(company__in=companies, is_analysed=True).values_list("pk", flat=True))
    for company in companies:
        if company.pk in analysed:
            figures_changed(company)
    years = _imported_years(company for company in companies if company.pk not in analysed)
    years |= {entry.company.pk: entry.years for entry in new}
    histories = {
        company: [{**given[year], "end": year_end(year).isoformat(), "currency": "CZK"} for year in sorted(given)]
        for company, given in years.items()
    }
    standings.store(histories, is_analysed=False)


def _imported_years(companies: Iterable[Company]) -> dict[int, Years]:
    years: dict[int, Years] = defaultdict(dict)
    rows = ImportedYear.objects.filter(company__in=list(companies)).values_list("company", "year", "figures")
    for company, year, figures in rows:
        years[company][year] = figures
    return years
