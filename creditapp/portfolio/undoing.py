"""Undoing an import, and removing one imported year."""

from collections.abc import Collection

from django.db import transaction
from django.db.models import F, Min, QuerySet
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from analysis.peers.plausibility import NAMES
from analysis.text import Text, joined
from creditapp.accounts.models import User
from creditapp.accounts.permissions import Ability, require
from creditapp.audit.changes import Change
from creditapp.audit.kinds import ENTRIES_OF, Kind
from creditapp.audit.models import Event
from creditapp.audit.trail import record
from creditapp.companies.access import out_of_reach
from creditapp.companies.belongings import with_belongings
from creditapp.companies.models import INDEXES, Company, FormerCompany, stored_company
from creditapp.companies.recognising import lock_registration
from creditapp.jobs.models import Job
from creditapp.portfolio.grading import regrade
from creditapp.portfolio.importing import run_in_background
from creditapp.portfolio.models import ImportChunk, ImportedYear, PortfolioImport
from creditapp.ui.refusals import Conflict, Refused

NOT_RECORDED = _(
    "This import was made by an earlier version, which kept no record of what it replaced, so it cannot be undone. "
    "Single years can be removed on a company's Files tab."
)
NOT_IMPORTED = _("Only an import that has ended can be undone, and only once.")
COVERED = _("A later import, %(name)s, is about some of the same companies. Undo that one first.")
OUT_OF_REACH = _("This import is about companies to which you have no access.")
UNDONE = Text("Undid the import of {name}", "Vrácen import tabulky {name}")
REMOVED = Text("Removed the imported figures of {year}", "Odebrány importované údaje za rok {year}")
_OF_IMPORTS = ("company.imported", "company.import_undone")


@transaction.atomic
def undo_import(by: User, imported: PortfolioImport) -> PortfolioImport:
    """Also for one that failed half-way."""
    require(by, Ability.PREPARE)
    source = PortfolioImport.objects.select_for_update().get(pk=imported.pk)
    if not source.is_recorded:
        raise Refused(NOT_RECORDED)
    if not source.can_be_undone:
        raise Conflict(NOT_IMPORTED)
    if later := _later_import(source):
        raise Refused(COVERED % {"name": later})
    if any(out_of_reach(by, _companies(chunk).values()) for chunk in _without_figures(source.chunks.all())):
        raise Refused(OUT_OF_REACH)
    source.stage, source.undone_by, source.undone_at = PortfolioImport.Stage.UNDO, by, timezone.now()
    run_in_background(by, source, "undo_import")
    record(by, "portfolio.undone", UNDONE.format(name=source.upload.name), details={"import": source.pk})
    return source


def _without_figures(chunks: QuerySet[ImportChunk]) -> QuerySet[ImportChunk]:
    return chunks.defer("replaced", "filled")


def _companies(chunk: ImportChunk) -> dict[int, int]:
    """Each id of the import's day, with that of the company that it has since been merged into, or its own."""
    ids = [*chunk.created, *chunk.recognised]
    return {pk: pk for pk in ids} | dict(FormerCompany.objects.filter(pk__in=ids).values_list("pk", "merged_into"))


def _later_import(source: PortfolioImport) -> PortfolioImport | None:
    """It has built on this one's figures, or relies on them as its own."""
    first = source.chunks.aggregate(first=Min("pk"))["first"]
    if first is None:
        return None
    own = {pk for chunk in _without_figures(source.chunks.all()) for pk in _companies(chunk).values()}
    later = PortfolioImport.objects.alias(first=Min("chunks__pk")).filter(first__gt=first)
    chunks = _without_figures(ImportChunk.objects.filter(source__in=later)).order_by("-pk")
    return next((chunk.source for chunk in chunks.iterator(10) if not own.isdisjoint(_companies(chunk).values())), None)


def run_undoing_job(job: Job) -> None:
    source = PortfolioImport.objects.select_related("upload").get(pk=job.arguments["import_id"])
    chunks = list(source.chunks.values_list("pk", flat=True))
    for done, chunk_id in enumerate(chunks):
        job.report_progress(done, len(chunks))
        _undo_chunk(source, chunk_id)


@transaction.atomic
def _undo_chunk(source: PortfolioImport, chunk_id: int) -> None:
    lock_registration()
    chunk = ImportChunk.objects.filter(pk=chunk_id).first()
    if chunk is None:
        return
    today = _companies(chunk)
    touched = _restore_years(source, chunk, today) | _restore_details(chunk, today)
    created = set(Company.objects.select_for_update().filter(pk__in=chunk.created).values_list("pk", flat=True))
    kept = _worked_on(created)
    Company.objects.filter(pk__in=created - kept).delete()
    regrade(touched - (created - kept))
    Event.objects.bulk_create(
        Event(
            user_id=source.undone_by_id,
            action="company.import_undone",
            summary=UNDONE.format(name=source.upload.name),
            company_id=company,
            details={"import": source.pk},
        )
        for company in sorted(touched)
    )
    PortfolioImport.objects.filter(pk=source.pk).update(companies_kept=F("companies_kept") + len(kept))
    chunk.delete()


def _restore_years(source: PortfolioImport, chunk: ImportChunk, today: dict[int, int]) -> set[int]:
    rows = ImportedYear.objects.filter(source=source, company__in=today.values())
    present = set(rows.values_list("company", "year"))
    rows.delete()
    earlier = {
        (today[company], year): ImportedYear(company_id=today[company], year=year, figures=figures, source_id=origin)
        for company, year, figures, origin in chunk.replaced
    }
    ImportedYear.objects.bulk_create(row for key, row in earlier.items() if key in present)
    return {company for company, _year in present}


def _restore_details(chunk: ImportChunk, today: dict[int, int]) -> set[int]:
    """Those that somebody has changed since stay."""
    restored = set()
    companies = Company.objects.select_for_update().in_bulk([today[company] for company, *_details in chunk.filled])
    for company_id, before, after in chunk.filled:
        if company := companies.get(today[company_id]):
            names = [name for name in after if getattr(company, name) == after[name]]
            if "nace" not in names:
                names = [name for name in names if name != "nace_edition"]
            vars(company).update({name: before[name] for name in names})
            company.save(update_fields=[*names, *INDEXES])
            restored.add(company.pk)
    return restored


def _worked_on(company_ids: Collection[int]) -> set[int]:
    by_people = Event.objects.filter(ENTRIES_OF[Kind.INPUT], company_id__in=company_ids).exclude(action__in=_OF_IMPORTS)
    return with_belongings(company_ids) | {pk for pk in by_people.values_list("company_id", flat=True) if pk}


@transaction.atomic
def remove_imported_year(by: User, company: Company, year: int) -> None:
    require(by, Ability.PREPARE)
    stored_company(company.pk, locked=True)
    if row := company.imported_years.filter(year=year).first():
        changes = [
            Change(joined([NAMES.get(key, Text.same(key)), Text.same(str(year))]), value, None)
            for key, value in row.figures.items()
            if key != "exchange_rate"
        ]
        details = {"import": row.source_id, "year": year, "figures": row.figures}
        summary = REMOVED.format(year=str(year))
        record(by, "imported_year.removed", summary, company_id=company.pk, details=details, changes=changes)
        row.delete()
        regrade([company.pk])
