"""What the analysis, the verdict and the memo take from the notes."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from django.utils.translation import gettext as _

from analysis.indicators.inputs import EMPLOYEES, LEASE_LIABILITIES, OVERDUE_PAYABLES
from analysis.notes import Fact, FactKey, PassageTopic, ReportPart
from analysis.statements import PeriodKind
from creditapp.companies.models import Company
from creditapp.filings.models import Document
from creditapp.inputs.stored import ByPeriod
from creditapp.notes.checklist import Checklist, checklists
from creditapp.notes.reports import Report, reports_of, reports_with_facts

FILLED_INPUTS = {
    FactKey.EMPLOYEES: EMPLOYEES,
    FactKey.OVERDUE_PAYABLES: OVERDUE_PAYABLES,
    FactKey.LEASE_PAYMENTS_OUTSTANDING: LEASE_LIABILITIES,
}


@dataclass(frozen=True, slots=True)
class CitedPassage:
    topic: PassageTopic
    text: str
    document: Document
    page: int | None
    end: date | None


@dataclass(frozen=True, slots=True)
class FilesOnHand:
    """The names of the files by which an application's checklist of documents ticks itself."""

    notes: list[str]
    auditors_reports: list[str]
    """Like the notes, for the latest closed year."""
    interims: list[str]
    """Statements and trial balances since then."""


def counted_facts(company: Company) -> tuple[Fact, ...]:
    """The latest review last, since of two that disagree the later counts."""
    dated = [
        (entry.review.at.timestamp() if entry.review else 0, fact)
        for report in reports_with_facts(company)
        for entry in report.entries.values()
        for fact in entry.counted
    ]
    return tuple(fact for _at, fact in sorted(dated, key=lambda each: each[0]))


def with_confirmed(inputs: Mapping[date, Mapping[str, Decimal]], facts: Iterable[Fact]) -> ByPeriod:
    """Confirmed facts fill the inputs that nobody has typed. They are not copied, so a dismissal takes them out."""
    filled: ByPeriod = {end: {} for end in inputs}
    for fact in facts:
        if fact.confirmed and fact.key in FILLED_INPUTS and fact.amount is not None and fact.end in filled:
            filled[fact.end][FILLED_INPUTS[fact.key].key] = fact.amount
    return {end: {**filled[end], **typed} for end, typed in inputs.items()}


def memo_passages(company: Company, until: date = date.max) -> dict[PassageTopic, list[CitedPassage]]:
    """For each topic, the passages of the newest period that has any. A topic that no report covers is left out."""
    passages: dict[PassageTopic, list[CitedPassage]] = {}
    for checklist in checklists_until(company, until):
        covered = set(passages)
        for report in checklist.own_reports:
            for each in report.notes.passages:
                if each.topic not in covered:
                    cited = CitedPassage(each.topic, each.text, report.document, each.page, report.end)
                    passages.setdefault(each.topic, []).append(cited)
    return {topic: passages[topic] for topic in PassageTopic if topic in passages}


def checklists_until(company: Company, until: date = date.max) -> list[Checklist]:
    """The newest first."""
    return [checklist for checklist in checklists(reports_of(company)) if checklist.end <= until]


def files_on_hand(company: Company, until: date) -> FilesOnHand:
    interims: list[str] = []
    for checklist in checklists_until(company, until):
        reports = checklist.own_reports
        if any(map(_holds_closed_year, reports)):
            return FilesOnHand(
                [each.document.name for each in reports if ReportPart.NOTES in each.notes.parts],
                [each.document.name for each in reports if each.entries[FactKey.AUDIT_OPINION].stands],
                interims,
            )
        interims += [each.document.name for each in reports if each.has_statements]
    return FilesOnHand([], [], interims)


def _holds_closed_year(report: Report) -> bool:
    filings = (stored.load() for stored in report.document.filings.all())
    periods = (period for filing in filings if not filing.is_trial_balance for period in filing.periods)
    return any(period.end == report.end and period.kind is not PeriodKind.INTERIM for period in periods)


def notes_caveats(company: Company) -> Iterator[str]:
    """What may yet turn up against the borrower, and no rule can see."""
    reports = reports_of(company)
    if unread := [report.document.name for report in reports if report.is_pending]:
        yield _("The notes in these files have not been read yet: %(files)s.") % {"files": ", ".join(unread)}
    if unplaced := [report.document.name for report in reports if report.end is None and not report.is_pending]:
        yield _("Nobody has said which period these files are for: %(files)s.") % {"files": ", ".join(unplaced)}
