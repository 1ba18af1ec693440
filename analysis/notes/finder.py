"""From the words of a report's pages to its facts."""

from collections.abc import Iterable, Sequence
from datetime import date
from decimal import Decimal

from analysis.notes.catalogue import FactKey
from analysis.notes.checks import checked, loans_check
from analysis.notes.finders import (
    contingencies,
    dividends,
    events,
    going_concern,
    leases,
    loans,
    opinion,
    overdue,
    owners,
    passages,
    staff,
)
from analysis.notes.finders.readings import FactReading, chosen
from analysis.notes.page_text import PageText
from analysis.notes.prose.report import ReportText
from analysis.notes.prose.wording import pattern, plain
from analysis.notes.records import Fact, Notes, ReportPart
from analysis.reading.headings.company import ico_in
from analysis.statements import PeriodFigures

_FINDERS = (opinion, going_concern, overdue, leases, contingencies, events, dividends, staff, owners)
_TITLES = {
    ReportPart.NOTES: pattern(
        r"pr[il]+oha (?:k|v|ve)? ?(?:rocni |radne |konsolidovane )?ucetni zaver",
        r"notes to (?:the )?(?:[a-z]+ )?financial",
        r"(?:priloha|notes)$",
    ),
    ReportPart.AUDITORS_REPORT: pattern(r"zprava (?:nezavisleho )?auditora\b(?!.*\d$)|independent auditor"),
    ReportPart.ANNUAL_REPORT: pattern(r"vyrocni zprava|annual report"),
    ReportPart.RELATIONS_REPORT: pattern(r"zprava o vztazich mezi|report on relations"),
}
_CONTENTS = pattern(r"obsah\b(?! prilohy)|contents\b")
_LONGEST_QUOTE = 700


def notes_in(pages: Iterable[PageText], periods: Sequence[PeriodFigures], end: date | None) -> Notes:
    report = ReportText(list(pages), periods, end)
    borrowing = loans.find(report)
    readings = [*borrowing.readings, *(reading for finder in _FINDERS for reading in finder.find(report))]
    parts = _first_pages(report)
    best = [chosen((each for each in readings if each.key is key), parts.get(ReportPart.NOTES, 1)) for key in FactKey]
    facts = tuple(checked(_fact(reading, report.end), report) for reading in best if reading)
    return Notes(
        report.end,
        facts,
        tuple(borrowing.loans),
        loans_check(borrowing.loans, report, adds_up=borrowing.adds_up),
        tuple(passages.find(report)),
        tuple(part for part in ReportPart if part in parts),
        report.name,
        _ico(report),
    )


def _fact(reading: FactReading, end: date | None) -> Fact:
    value, source = reading.value, reading.source
    if isinstance(value, Decimal):
        value = f"{round(value, 3).normalize():f}"
    quote = source.text if len(source.text) <= _LONGEST_QUOTE else source.text[:_LONGEST_QUOTE].rsplit(" ", 1)[0] + " …"
    return Fact(reading.key, None if value is None else str(value), end, source.page, source.box, quote)


def _first_pages(report: ReportText) -> dict[ReportPart, int]:
    """A table of contents also names parts that were left out of the file."""
    first: dict[ReportPart, int] = {}
    for page in report.pages:
        lines = [plain(line).lstrip("0123456789. ") for line in page.text.splitlines()]
        if len(report.pages) == 1 or not any(map(_CONTENTS.match, lines[:6])):
            for part in (part for part, title in _TITLES.items() if any(map(title.match, lines[:12]))):
                first.setdefault(part, page.number)
    for reading in opinion.find(report):
        if reading.value or sum(section.is_auditors for section in report.sections) > 2:
            first.setdefault(ReportPart.AUDITORS_REPORT, reading.source.page)
    return first


def _ico(report: ReportText) -> str | None:
    """The first that is given. Those of its owners and its auditor come later."""
    if all(section.is_auditors for section in report.sections if section.sentences):
        return None
    own = {part.page for section in report.own_sections for part in section.body}
    pages = (page for page in report.pages[:6] if page.number in own)
    return next(filter(None, (ico_in([page.text], exact=False) for page in pages)), None)
