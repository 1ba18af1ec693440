"""The rows of the checklist, with their forms, and where on the page each of them points."""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from analysis.notes import Fact, FactKey, ListedLoan, Passage
from creditapp.inputs.stored import entered_figures
from creditapp.notes.checklist import Checklist, Item
from creditapp.notes.current import FILLED_INPUTS
from creditapp.notes.entries import FactEntry, FactState
from creditapp.notes.forms import FactForm, ReasonForm
from creditapp.notes.reports import Report

TONES = {FactState.OPEN: "watch", FactState.NOT_FOUND: "neutral", FactState.DISMISSED: "neutral"}


@dataclass
class Row:
    """Without an entry, it stands for a fact that none of the period's documents states."""

    entry: FactEntry | None
    report: Report | None
    stating: FactForm
    dismissing: ReasonForm
    # The form to show opened, with what was typed; or a refusal that belongs to no form.
    opened: str = ""
    refusal: str = ""

    @property
    def state(self) -> FactState:
        return self.entry.state if self.entry else FactState.NOT_FOUND

    @property
    def tone(self) -> str:
        return TONES.get(self.state, "good")

    @property
    def place(self) -> str:
        return place_of(self.report, self.entry.fact) if self.report and self.entry and self.entry.fact else ""


@dataclass(frozen=True)
class RowGroup:
    item: Item
    rows: Sequence[Row]
    # An input that was typed, and therefore wins over this fact.
    typed: Decimal | None


def place_of(report: Report, source: Fact | ListedLoan | Passage) -> str:
    return json.dumps({"document": report.document.pk, "page": source.page, "box": source.box})


def row_groups(checklist: Checklist, keys: Sequence[FactKey]) -> list[RowGroup]:
    typed = entered_figures(checklist.reports[0].company).get(checklist.end, {})
    groups = []
    for item in map(checklist.item, keys):
        rows = [_row(checklist, item.key, entry) for entry in item.entries] or [_row(checklist, item.key, None)]
        value = typed.get(FILLED_INPUTS[item.key].key) if item.key in FILLED_INPUTS else None
        differs = any(entry.stands and entry.fact and entry.fact.amount != value for entry in item.entries)
        groups.append(RowGroup(item, rows, value if differs else None))
    return groups


def _row(checklist: Checklist, key: FactKey, entry: FactEntry | None) -> Row:
    report = next((each for each in checklist.reports if entry and each.document == entry.document), None)
    fact = entry.fact if entry else None
    initial = {"value": fact.value if fact.amount is None else fact.amount, "page": fact.page} if fact else {}
    files = [report] if report else sorted(checklist.reports, key=lambda each: not each.has_text)
    name = f"{key}-{report.document.pk if report else 'new'}"
    stating = FactForm(None, key, checklist.unit, files, initial=initial, auto_id=f"{name}-%s")
    dismissing = ReasonForm(auto_id=f"{name}-dismiss-%s")
    return Row(entry, report, stating, dismissing)
