"""Previewing and importing a portfolio table in the background, a chunk of companies at a time."""

from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import date
from itertools import islice

import pandas as pd
from django import forms
from django.core.files import File
from django.core.validators import MaxValueValidator
from django.db import transaction
from django.db.models import F
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from analysis.peers.portfolio_table import read_companies
from analysis.peers.tables import FIRST_YEAR
from analysis.text import Text, number
from creditapp.accounts.models import User
from creditapp.accounts.permissions import Ability, require
from creditapp.audit.models import Event
from creditapp.audit.trail import record
from creditapp.companies.changes import detail_changes
from creditapp.companies.models import INDEXES, Company
from creditapp.companies.recognising import lock_registration
from creditapp.jobs.models import Job, Queue
from creditapp.jobs.queueing import enqueue
from creditapp.portfolio.grading import grade, regrade
from creditapp.portfolio.models import ImportChunk, ImportedYear, PortfolioImport
from creditapp.portfolio.planning import MOST_REMARKS, Plan, PlannedCompany, Update, entries_of, plan_for
from creditapp.portfolio.uploads import EditionField, TableField, keep_table, note_bad_rows, note_reading
from creditapp.ui.refusals import Conflict

COMPANIES_PER_CHUNK = 500
# Putting every figure of a large table into words would take longer than importing it.
CHANGES_IN_WORDS_PER_CHUNK = 1_000

READING = Text("Reading the table", "Čtení tabulky")
CHECKED = Text("Companies checked: {done} of {all}", "Zkontrolované společnosti: {done} z {all}")
PROGRESS = Text("Companies imported: {done} of {all}", "Importované společnosti: {done} z {all}")
UPLOADED = Text("Uploaded the portfolio table {name}", "Nahrána tabulka portfolia {name}")
CONFIRMED = Text("Confirmed the import of {name}", "Potvrzen import tabulky {name}")
IMPORTED = Text("Imported the figures of {years} from {name}", "Importovány údaje za {years} z tabulky {name}")
NO_PREVIEW = _("This table is not waiting to be confirmed.")


class ImportForm(forms.Form):
    table = TableField()
    nace_edition = EditionField()
    default_year = forms.IntegerField(
        label=_("Year of rows that give none"),
        min_value=FIRST_YEAR,
        validators=[MaxValueValidator(lambda: timezone.localdate().year)],
        initial=lambda: date.today().year - 1,
    )
    preview = forms.BooleanField(required=False, initial=True, widget=forms.HiddenInput)


def start_import(
    by: User, table: "File[bytes]", nace_edition: int, default_year: int, preview: bool = False
) -> PortfolioImport:
    require(by, Ability.PREPARE)
    upload = keep_table(by, table)
    with transaction.atomic():
        upload.save()
        started = PortfolioImport(upload=upload, nace_edition=nace_edition, default_year=default_year)
        started.stage = PortfolioImport.Stage.PREVIEW if preview else PortfolioImport.Stage.IMPORT
        started.is_recorded = True
        started.save()
        run_in_background(by, started, "import_portfolio")
        record(by, "portfolio.uploaded", UPLOADED.format(name=upload.name), details={"import": started.pk})
    return started


@transaction.atomic
def confirm_import(by: User, previewed: PortfolioImport) -> PortfolioImport:
    """The table is read anew, so the report tells what happened even if the companies have changed meanwhile."""
    require(by, Ability.PREPARE)
    source = PortfolioImport.objects.select_for_update().get(pk=previewed.pk)
    if not source.awaits_confirmation:
        raise Conflict(NO_PREVIEW)
    source.upload.rejected_rows.all().delete()
    vars(source).update(dict.fromkeys(PortfolioImport.COUNTS, 0), stage=PortfolioImport.Stage.IMPORT, remarks_data=[])
    run_in_background(by, source, "import_portfolio")
    record(by, "portfolio.confirmed", CONFIRMED.format(name=source.upload.name), details={"import": source.pk})
    return source


def run_in_background(by: User, source: PortfolioImport, kind: str) -> None:
    source.job = enqueue(kind, {"import_id": source.pk}, by=by, queue=Queue.BULK)
    source.save()


def run_import_job(job: Job) -> None:
    source = PortfolioImport.objects.select_related("upload").filter(pk=job.arguments["import_id"], job=job).first()
    if source is None:
        return
    by = job.created_by or source.upload.created_by
    if source.stage == PortfolioImport.Stage.PREVIEW:
        _preview(by, source, _chunks(job, source, CHECKED))
        return
    taken: set[int] = set()
    for done, entries in _chunks(job, source, PROGRESS):
        _import_chunk(by, source, done, entries, taken)
        for chunk in source.chunks.filter(start=done).only("created", "recognised"):
            taken.update(chunk.created, chunk.recognised)


def _chunks(job: Job, source: PortfolioImport, progress: Text) -> Iterator[tuple[int, list[PlannedCompany]]]:
    job.report_progress(0, 0, READING)
    table = read_companies(source.upload.read(), source.nace_edition, source.default_year, timezone.localdate().year)
    note_reading(source.upload, len(table.frame), table.bad_rows, table.ignored)
    rows = table.good_rows.sort_values("year", kind="stable")
    positions, companies = pd.factorize(rows["company"])
    for chunk, (_number, chunk_rows) in enumerate(rows.groupby(positions // COMPANIES_PER_CHUNK)):
        done = chunk * COMPANIES_PER_CHUNK
        job.report_progress(done, len(companies), progress.format(done=number(done), all=number(len(companies))))
        yield done, entries_of(chunk_rows, source.nace_edition)


def _preview(by: User, source: PortfolioImport, chunks: Iterator[tuple[int, list[PlannedCompany]]]) -> None:
    taken: set[int] = set()
    counts: Counter[str] = Counter()
    remarks: list[object] = []
    for _done, entries in chunks:
        plan = plan_for(by, entries, taken)
        note_bad_rows(source.upload, plan.bad_rows)
        taken.update(plan.recognised)
        counts += plan.counts
        remarks = _with_remarks(remarks, plan)
    PortfolioImport.objects.filter(pk=source.pk, job=source.job).update(**counts, remarks_data=remarks)


def _with_remarks(stored: list[object], plan: Plan) -> list[object]:
    added = plan.remarks[: MOST_REMARKS - len(stored)]
    return [*stored, *([row, company, words.to_json()] for row, company, words in added)]


@transaction.atomic
def _import_chunk(
    by: User, source: PortfolioImport, done: int, entries: Sequence[PlannedCompany], taken: set[int]
) -> None:
    progress = PortfolioImport.objects.filter(pk=source.pk, job=source.job)
    # Claims the chunk: a job that runs again, or twice at once, passes over what is done.
    if not progress.filter(companies_done=done).update(companies_done=done + len(entries)):
        return
    lock_registration()
    plan = plan_for(by, entries, taken)
    note_bad_rows(source.upload, plan.bad_rows)
    for update in plan.new:
        update.company.index_name()
    Company.objects.bulk_create(update.company for update in plan.new)
    _keep_for_undoing(source, done, plan)
    _write_history(by, source, plan)
    _fill_details(plan.changed)
    _store_years(source, [*plan.new, *plan.changed])
    grade({update.company.pk: update.years for update in plan.new})
    regrade([update.company.pk for update in plan.changed])
    remarks = _with_remarks(progress.values_list("remarks_data", flat=True).get(), plan)
    progress.update(**{name: F(name) + count for name, count in plan.counts.items()}, remarks_data=remarks)


def _keep_for_undoing(source: PortfolioImport, done: int, plan: Plan) -> None:
    ImportChunk.objects.create(
        source=source,
        start=done,
        created=[update.company.pk for update in plan.new],
        recognised=plan.recognised,
        replaced=[
            [row.company_id, row.year, row.figures, row.source_id]
            for update in plan.changed
            for year in update.years
            if (row := update.earlier.get(year))
        ],
        filled=[[update.company.pk, _present(update), update.details] for update in plan.changed if update.details],
    )


def _present(update: Update) -> dict[str, object]:
    return {name: getattr(update.company, name) for name in update.details}


def _fill_details(updates: Sequence[Update]) -> None:
    for update in updates:
        if update.details:
            vars(update.company).update(update.details)
            update.company.save(update_fields=[*update.details, *INDEXES])


def _store_years(source: PortfolioImport, updates: Sequence[Update]) -> None:
    years = [
        ImportedYear(company_id=update.company.pk, year=year, figures=figures, source_id=source.pk)
        for update in updates
        for year, figures in update.years.items()
    ]
    ImportedYear.objects.bulk_create(
        years, update_conflicts=True, unique_fields=["company", "year"], update_fields=["figures", "source"]
    )


def _write_history(by: User, source: PortfolioImport, plan: Plan) -> None:
    most = CHANGES_IN_WORDS_PER_CHUNK // max(len(plan.changed), 1)
    Event.objects.bulk_create(
        Event(
            user_id=by.pk,
            action="company.imported",
            summary=IMPORTED.format(years=", ".join(map(str, update.years)) or "–", name=source.upload.name),
            company_id=update.company.pk,
            details={"import": source.pk},
            changes_data=_changes_in_words(update, most),
        )
        for update in (*plan.new, *plan.changed)
    )


def _changes_in_words(update: Update, most: int) -> list[object] | None:
    details = detail_changes(_present(update), update.details) if update.details else []
    figures = update.changes([year for year in update.years if year in update.earlier])
    words = [change.words for change in (*details, *islice(figures, most))]
    words += [Text.same("…")] * (next(figures, None) is not None)
    return [each.to_json() for each in words] or None
