"""What the notes and the auditor state, each fact with its page and who checked it."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date

from django.utils.text import Truncator
from django.utils.translation import gettext as _

from analysis.notes import Fact, FactKey, ValueKind
from analysis.statements import PeriodFigures
from analysis.text import day, joined
from creditapp.applications.verdict.blocks import (
    Block,
    FactsBlock,
    ProseBlock,
    TableBlock,
    TableColumn,
    TableRow,
    TonedText,
    row,
    sentences,
)
from creditapp.companies.models import Company
from creditapp.notes.checklist import Checklist, audit_at
from creditapp.notes.current import checklists_until
from creditapp.notes.entries import FactEntry, FactState, weighs_against

MOST_PERIODS = 5
MOST_QUOTED_WORDS = 50


def notes(company: Company, periods: Sequence[PeriodFigures], until: date) -> list[Block]:
    """The newest report in full, and from earlier ones what no later one has overtaken."""
    checklists = checklists_until(company, until)
    ends = [period.end for period in reversed(periods) if period.end <= until][:MOST_PERIODS]
    audits = FactsBlock(_("Audit"), [(str(day(end)), str(audit_at(checklists, end).label)) for end in ends])
    tables: list[Block] = []
    settled: set[FactKey] = set()
    for checklist in checklists:
        if not tables and checklist.entries:
            tables.append(_table(checklist, checklist.entries, _not_found(checklist)))
        elif earlier := [entry for entry in checklist.entries if entry.key not in settled and _matters(entry)]:
            tables.append(_table(checklist, earlier, _("No later report has a counted fact on these.")))
        settled |= {entry.key for entry in checklist.entries if entry.counted}
    nothing = ProseBlock(_("Facts"), [_("No facts from the notes or the auditor's report were available.")])
    return [*(tables or [nothing]), audits]


def _matters(entry: FactEntry) -> bool:
    return bool(entry.counted) or (entry.fact is not None and weighs_against(entry.fact))


def _not_found(checklist: Checklist) -> str:
    missing = joined(key.label for key in checklist.not_found)
    return _("Not found, and so unknown: %(facts)s.") % {"facts": missing} if checklist.not_found else ""


def _table(checklist: Checklist, entries: Iterable[FactEntry], note: str) -> TableBlock:
    columns = [
        TableColumn(_("Fact"), share=5),
        TableColumn(_("Value"), share=4),
        TableColumn(_("Source"), share=6),
        TableColumn(_("Check"), share=4),
    ]
    rows = [each for entry in entries for each in _rows(checklist, entry)]
    return TableBlock(_("Facts of the period ending %(end)s") % {"end": day(checklist.end)}, columns, rows, note)


def _rows(checklist: Checklist, entry: FactEntry) -> Iterator[TableRow]:
    """Two, where the program has read something else since a person checked it."""
    if entry.review and entry.reviewed:
        check = f"{FactState(entry.review.outcome).label}, {entry.review.by}"
        check = sentences([f"{check}:", entry.review.reason]) if entry.review.reason else check
        yield _row(checklist, entry, entry.reviewed, check, counts=any(fact.confirmed for fact in entry.counted))
    if entry.found and entry.is_open:
        counts = any(not fact.confirmed for fact in entry.counted)
        check = _("Not checked; it counts") if counts else _("Not checked; it does not count")
        yield _row(checklist, entry, entry.found, check, counts=counts)


def _row(checklist: Checklist, entry: FactEntry, fact: Fact, check: str, *, counts: bool) -> TableRow:
    value = sentences([fact.shown, fact.key.kind is ValueKind.AMOUNT and checklist.unit]) if fact.shown else "?"
    place = [
        entry.document.name,
        entry.is_of_group and _("Consolidated"),
        fact.page and _("p. %(page)s") % {"page": fact.page},
    ]
    source = ", ".join(part for part in place if part)
    if fact.quote and (fact.is_adverse or fact.value is None):
        source += "\n" + _("“%(words)s”") % {"words": Truncator(fact.quote).words(MOST_QUOTED_WORDS)}
    tone = "neutral" if not counts else "bad" if fact.is_adverse else ""
    return row(fact.key.label, TonedText(value, tone), source, check)
