"""What a new reading of a file would change, with people's corrections carried over."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from django.utils.functional import cached_property

from analysis.statements import LAYOUTS, Amount, Filing, FilingColumn, FilingRow, prove
from analysis.statements.wording import column_name
from analysis.text import Text, day, joined
from creditapp.audit.changes import Change, differences
from creditapp.filings.carrying_over import DETAILS, CarriedOver, Corrected, carry_over, changed_fields, same_filings
from creditapp.filings.corrections import ROW, line_name
from creditapp.filings.details import CURRENCY, PERIOD, SCOPE, UNIT, UNITS, period_in_words
from creditapp.filings.models import Correction, MachineReading, StoredFiling

STATEMENTS = Text("Statements", "Výkazy")
UNPLACED = Text("“{label}”, on no line", "„{label}“, bez položky")
_LOGGED = {UNIT.en: "unit", CURRENCY.en: "currency", SCOPE.en: "scope"}
_LABELS = {
    "company_name": Text("Company named in the file", "Společnost uvedená v souboru"),
    "ico": Text.same("IČO"),
    "layout": Text("Statutory form", "Forma výkazů"),
    "unit": UNIT,
    "currency": CURRENCY,
    "scope": SCOPE,
    "unverified": Text("Unverified figures", "Neověřené údaje"),
}


@dataclass(frozen=True)
class Proposal:
    """For one filing. Without `stored` it is newly found; without `read` it is no longer found, and would go."""

    stored: StoredFiling | None
    read: Filing | None
    carried: CarriedOver | None = None
    is_corrected: bool = False

    @property
    def filing(self) -> Filing | None:
        return self.carried.filing if self.carried else self.read

    @property
    def keeps_corrections(self) -> bool:
        return self.carried.is_complete if self.carried else not self.is_corrected

    @cached_property
    def changes(self) -> list[Change]:
        old, new = self.stored.load() if self.stored else None, self.filing
        if old is None or new is None or self.carried is None:
            return [Change(STATEMENTS, _in_brief(old), _in_brief(new))]
        return list(_differences(old, new, self.carried))

    @cached_property
    def overruled(self) -> list[Change]:
        """From what the new reading says to what a person's correction keeps."""
        if self.read is None or self.carried is None:
            return []
        same = replace(self.carried, periods={index: index for index in range(len(self.read.periods))})
        return [
            each for each in _differences(self.read, self.carried.filing, same) if each.what != _LABELS["unverified"]
        ]


def proposals(stored: Sequence[StoredFiling], read: Sequence[Filing]) -> list[Proposal]:
    corrected = [corrections_of(each) for each in stored]
    pairs = same_filings([each.filing for each in corrected], read)
    listed = [
        Proposal(each, read[pairs[index]], carry_over(old, read[pairs[index]]), bool(old))
        if index in pairs
        else Proposal(each, None, None, bool(old))
        for index, (each, old) in enumerate(zip(stored, corrected, strict=True))
    ]
    unit = next((each.filing.unit for each in corrected), None)
    found = [replace(each, unit=each.unit or unit) for index, each in enumerate(read) if index not in pairs.values()]
    return listed + [Proposal(None, each) for each in found]


def corrections_of(stored: StoredFiling) -> Corrected:
    """What differs from the machine's reading, and what the log names. A filing of release 0.1.0 has only the log."""
    filing, log = stored.load(), list(stored.corrections.filter(cell=""))
    details = {_LOGGED[entry.line.en] for entry in log if entry.line.en in _LOGGED}
    dated = {entry.period_end for entry in log if entry.line.en == PERIOD.en}
    periods = {
        index: frozenset(("end", "months", "kind") if period.kind else ("end", "months"))
        for index, period in enumerate(filing.periods)
        if period.end in dated
    }
    moved = {index for entry in log for index in _rows_named(filing, entry)}
    moved |= {index for index, row in enumerate(filing.rows) if row.dismissed}
    if reading := MachineReading.objects.filter(filing=stored).first():
        read = reading.load()
        details |= {name for name in DETAILS if getattr(read, name) != getattr(filing, name)}
        for index, (before, after) in enumerate(zip(read.periods, filing.periods, strict=True)):
            periods[index] = periods.get(index, frozenset()) | changed_fields(before, after)
        moved |= {index for index, row in enumerate(read.rows) if row.line != filing.rows[index].line}
    return Corrected(filing, frozenset(details), periods, frozenset(moved))


def _rows_named(filing: Filing, entry: Correction) -> list[int]:
    """The log names a moved row by its label, which need not be unique, and by the line that it went to."""
    if not entry.line.en.startswith(ROW.en.partition("{")[0]):
        return []
    rows = dict(enumerate(filing.rows))
    labelled = [index for index, row in rows.items() if ROW.format(label=row.label).en == entry.line.en]
    candidates = labelled or [index for index, row in rows.items() if not row.label and row.has_amounts]
    on_line = [index for index in candidates if line_name(filing, rows[index].line).en == entry.after.en]
    return on_line or (labelled if len(labelled) == 1 else [])


def _differences(old: Filing, new: Filing, carried: CarriedOver) -> Iterator[Change]:
    yield from differences(_details(old), _details(new), _LABELS)
    # A period that is gone is numbered after the new ones.
    positions = {index: carried.periods.get(index, len(new.periods) + index) for index in range(len(old.periods))}
    before = {positions[index]: period_in_words(period) for index, period in enumerate(old.periods)}
    after = {index: period_in_words(period) for index, period in enumerate(new.periods)}
    yield from (Change(PERIOD, before.get(n), after.get(n)) for n in before | after if before.get(n) != after.get(n))
    was = {(key, FilingColumn(positions[c.period], c.amount)): each for (key, c), each in _figures(old).items()}
    now = _figures(new)
    for place in {**now, **was}:
        (name, first), (new_name, second) = (figures.get(place, (None, None)) for figures in (was, now))
        if first != second:
            yield Change(new_name or name, first, second)


def _details(filing: Filing) -> dict[str, object]:
    return {name: getattr(filing, name, None) for name in _LABELS} | {
        "layout": LAYOUTS[filing.layout].name,
        "unit": UNITS.get(filing.unit or 0),
        "unverified": len(prove(filing).unverified),
    }


def _figures(filing: Filing) -> dict[tuple[str, FilingColumn], tuple[Text, Decimal]]:
    """The amounts on each line, and those of the rows on none, with their names."""
    sums: dict[tuple[str, FilingColumn], Decimal] = defaultdict(Decimal)
    names = {}
    for ref, cell in filing.cells():
        row = filing.rows[ref.row]
        if cell.value and (row.line or ref.column.amount == Amount.NET):
            place = (row.line or f"{row.statement} {row.marker} {row.label}", ref.column)
            sums[place] += cell.value
            names[place] = joined([_name(filing, row), column_name(filing, ref.column)])
    return {place: (names[place], total) for place, total in sums.items()}


def _name(filing: Filing, row: FilingRow) -> Text:
    printed = f"{row.marker} {row.label}".strip()
    if filing.is_trial_balance:
        return Text.same(printed)
    return line_name(filing, row.line) if row.line else UNPLACED.format(label=printed)


def _in_brief(filing: Filing | None) -> Text | None:
    if filing is None:
        return None
    statements = dict.fromkeys(row.statement.label for row in filing.rows if row.has_amounts)
    return joined([*statements, *(day(period.end) for period in filing.periods if period.end), filing.scope.label])
