"""What the sums say about each cell. A misread cell breaks every sum it is in, so one that holds clears it."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import combinations

from analysis.statements.filing import Amount, CellRef, Filing, FilingCell, FilingRow, Finding, Severity
from analysis.statements.lines import LAYOUTS, Statement
from analysis.statements.misreadings import digit_swap, hidden_by_sums, recurring_swaps, unclear_in_same_sum
from analysis.statements.sums import REVENUES, SumCheck, SumRule, check_sums
from analysis.statements.trial_balances import trial_balance_findings, unverified_balances
from analysis.statements.wording import describe, filing_notes
from analysis.statements.worksheet import ROUNDING, ZERO, Worksheet
from analysis.text import Text

NOT_CONFIRMED = Text(
    "Read from a picture, and no sum confirms it.", "Přečteno z obrázku a žádný součet údaj nepotvrzuje."
)
SIGN_SHARED = Text(
    "It adds up with a figure whose minus may have been lost; check its sign too.",
    "Vychází v součtu s údajem, u něhož se mohlo ztratit minus; ověřte i jeho znaménko.",
)
SHORED_UP = Text(
    "It adds up only with figures that are unclear themselves.",
    "Vychází v součtu jen s údaji, které jsou samy nezřetelné.",
)
RECURRING = Text(
    "Elsewhere in this scan {printed} seems to have been read as {read}, and here the sums would not show it.",
    "Jinde v tomto skenu byla číslice {printed} zřejmě přečtena jako {read} a zde by to součty neodhalily.",
)
OWN_ERROR = Text(
    "{sum} The figures were read as printed: the error is in the filing, or a line is missing from it.",
    "{sum} Údaje jsou načteny tak, jak jsou uvedeny: chyba je ve výkazu, nebo v něm chybí řádek.",
)
MAYBE_MISREAD = Text(
    "{sum} A figure may be misread or a line missing; check the marked figures.",
    "{sum} Některý údaj může být přečten chybně nebo chybí řádek; zkontrolujte označené údaje.",
)
MAYBE_MISTYPED = Text(
    "{sum} Some of these figures were typed in; check them against the original.",
    "{sum} Některé z těchto údajů byly zadány ručně; porovnejte je s předlohou.",
)
NOT_ALL_READ = Text(
    "{sum} Something in the file was left out or is unclear, so the figures may be incomplete; check the marked ones.",
    "{sum} Část souboru byla vynechána nebo je nejasná, takže údaje mohou být neúplné; zkontrolujte ty označené.",
)
CROSSED = Text(
    "Two statements agree only with their periods exchanged, so the columns of one may be the wrong way round.",
    "Dva výkazy na sebe navazují jen se zaměněnými obdobími, takže sloupce jednoho z nich mohou být prohozené.",
)
MISTYPED = "mistyped"
UNPLACED = Text(
    "{sum} The difference is the row “{label}”, which matched no line.",
    "{sum} Rozdíl tvoří řádek „{label}“, který nebyl přiřazen k žádné položce.",
)
_COMPARED = {SumRule.BALANCE: (Statement.ASSETS, Statement.LIABILITIES), SumRule.PROFIT: (Statement.INCOME,)}


@dataclass(frozen=True, slots=True)
class Proof:
    checks: tuple[SumCheck, ...]
    unverified: Mapping[CellRef, Text]  # net cells that nobody has confirmed, with the reason
    masked: frozenset[CellRef]  # those of them that are unverified only because errors may cancel in their sums
    suggestions: Mapping[CellRef, Decimal]  # the value that would repair two sums at once; never applied unasked
    unplaced: tuple[int, ...]  # unmatched rows that a broken sum may be missing
    findings: tuple[Finding, ...]


def prove(filing: Filing) -> Proof:
    if filing.is_trial_balance:
        return Proof((), unverified_balances(filing), frozenset(), {}, (), tuple(trial_balance_findings(filing)))
    evidence = _Evidence(filing, check_sums(filing))
    unverified = dict(evidence.flagged_by_reader())
    findings = list(filing_notes(filing, evidence.checks))
    for check, suspects in evidence.suspected:
        unverified |= {ref: describe(filing, check) for ref in suspects if ref not in unverified}
        findings.append(evidence.finding(check, suspects))
    if crossed := list(evidence.in_crossed_columns()):
        unverified |= dict.fromkeys(crossed, CROSSED)
        findings.append(Finding(Severity.WARNING, CROSSED, "columns_crossed"))
    unverified |= {ref: SIGN_SHARED for ref in evidence.sharing_a_wrong_sign() if ref not in unverified}
    masked = {
        ref: why for ref, why in evidence.misread_together() if ref not in unverified and evidence.needs_review(ref)
    }
    return Proof(
        checks=tuple(evidence.checks),
        unverified=dict(sorted((unverified | masked).items())),
        masked=frozenset(masked),
        suggestions={ref: value for ref, value in evidence.single_fixes.items() if ref in unverified},
        unplaced=evidence.unplaced(),
        findings=tuple(findings),
    )


def _is_open(row: FilingRow) -> bool:
    return row.line is None and not row.dismissed and row.has_amounts


def _near(left: Decimal, right: Decimal) -> bool:
    return abs(left - right) <= ROUNDING


class _Evidence:
    def __init__(self, filing: Filing, checks: Sequence[SumCheck]) -> None:
        self.filing = filing
        self.checks = checks
        self.broken = [check for check in checks if check.broken]
        self.holding = [check for check in checks if not check.broken or self._missing_row(check)]
        self.agreed = {ref for check in self.holding for ref in check.cells}
        # A figure merely printed twice can be misread twice in the same way; a sum of several cannot.
        self.cross_checked = {ref for check in self.holding if self._amounts_in(check) > 2 for ref in check.cells}
        self.digits_checked = {ref for check in self.holding if abs(check.difference) <= 1 for ref in check.cells}
        self.crossed = {
            one.rule
            for one, other in combinations((check for check in self.broken if check.rule in _COMPARED), 2)
            if one.rule == other.rule and _near(one.stated, other.computed) and _near(one.computed, other.stated)
        }
        # Only then can a broken sum be laid at the document's door.
        self.is_read_whole = not (
            self.crossed
            or any(each.matters for each in filing.left_out)
            or any(_is_open(row) or (row.unverified_reason and row.has_amounts) for row in filing.rows)
            or any(cell.value is None and cell.unverified_reason and not cell.confirmed for _, cell in filing.cells())
        )
        self.single_fixes = dict(self._single_fixes())
        self.suspected = [(check, self._suspects(check)) for check in self.broken]

    def _value(self, ref: CellRef) -> Decimal:
        return self.filing.cell(ref).value or ZERO

    def _amounts_in(self, check: SumCheck) -> int:
        return sum(bool(self._value(ref)) for ref in check.cells)

    def _missing_row(self, check: SumCheck) -> FilingRow | None:
        statement = LAYOUTS[self.filing.layout].lines[check.line].statement
        for row in self.filing.rows if check.rule == SumRule.PARTS else ():
            if _is_open(row) and row.statement == statement:
                value = row.cells.get(check.column, FilingCell(None)).value
                if value and _near(abs(value), abs(check.difference)):
                    return row
        return None

    def _single_fixes(self) -> Iterator[tuple[CellRef, Decimal]]:
        """Cells where one other value would repair two broken sums."""
        repairs = defaultdict(list)
        for check in self.broken:
            for ref, sign in check.terms:
                if ref not in self.cross_checked:
                    repairs[ref].append(self._value(ref) - sign * check.difference)
        for ref, values in repairs.items():
            agreeing = [value for value in values if sum(_near(value, other) for other in values) > 1]
            if agreeing:
                yield ref, agreeing[0]

    def _suspects(self, check: SumCheck) -> list[CellRef]:
        if check.rule == SumRule.CASH or self._missing_row(check):
            return []
        suspects = self._likely_misread(check)
        if not (suspects or self.is_read_whole or check.rule == SumRule.NET):
            suspects = [ref for ref in check.cells if self._value(ref)]
        return [ref for ref in suspects if ref.column.amount == Amount.NET and not self.filing.cell(ref).confirmed]

    def _likely_misread(self, check: SumCheck) -> list[CellRef]:
        if single_fixes := [ref for ref in check.cells if ref in self.single_fixes]:
            return single_fixes
        filled = [ref for ref in check.cells if self._value(ref) or self._is_unverified_or_total(ref, check)]
        alone = [ref for ref in filled if ref not in self.agreed]
        if check.rule == SumRule.NET:
            return alone
        gap = abs(check.difference)
        # The wrong sign, or a row under the wrong total, leaves the cell's other sums whole.
        misplaced = [ref for ref in filled if any(_near(n * abs(self._value(ref)), gap) for n in (1, 2))]
        weak = [ref for ref in filled if ref not in self.cross_checked and not self.filing.cell(ref).exact]
        if any(self.filing.cell(ref).unverified_reason for ref in filled):
            return [*alone, *misplaced, *weak]  # one flaw in a scan can cause the same misreading twice
        return [*([*alone, *misplaced] or weak), *self._misread_alike(check)]

    def _misread_alike(self, check: SumCheck) -> Iterator[CellRef]:
        """A subtotal and one of its parts with the same digit misread in the same way still agree with each other."""
        signs = dict(check.terms[1:])
        for inner in self.checks:
            total = inner.cells[0]
            is_proof = inner.rule == SumRule.PARTS and not inner.broken and self._amounts_in(inner) > 2
            if not is_proof or total not in signs or self.filing.cell(total).exact:
                continue
            change = -signs[total] * check.difference
            swap = digit_swap(self._value(total), self._value(total) + change)
            for part, sign in inner.terms[1:]:
                if swap and digit_swap(self._value(part), self._value(part) - sign * change) == swap:
                    yield from (total, part)

    def in_crossed_columns(self) -> Iterator[CellRef]:
        """Every sum within a statement holds whichever year its column is taken for."""
        statements = {statement for rule in self.crossed for statement in _COMPARED[rule]}
        for ref, cell in self.filing.cells() if statements else ():
            row = self.filing.rows[ref.row]
            is_used = row.line and cell.value and ref.column.amount == Amount.NET
            if is_used and row.statement in statements and not cell.confirmed:
                yield ref

    def sharing_a_wrong_sign(self) -> Iterator[CellRef]:
        """A scan that loses one minus loses others, and a sum holds as well with all its signs turned."""
        turned = {check.cells[0] for check in self.broken if _near(check.stated, -check.computed)}
        for check in self.checks:
            if not check.broken and any(ref in turned and not self.filing.cell(ref).exact for ref in check.cells):
                yield from filter(self.needs_review, check.cells)

    def misread_together(self) -> Iterator[tuple[CellRef, Text]]:
        for ref in unclear_in_same_sum(self.filing, self.holding, self.broken):
            yield ref, SHORED_UP
        for swap in recurring_swaps(self.filing, self.suspected):
            for ref in hidden_by_sums(self.filing, self.holding, swap):
                yield ref, RECURRING.format(read=swap.read, printed=swap.printed)

    def needs_review(self, ref: CellRef) -> bool:
        """A scanned figure that the analysis uses and that nobody has confirmed."""
        cell = self.filing.cell(ref)
        is_used = self.filing.rows[ref.row].line is not None and ref.column.amount == Amount.NET
        return is_used and bool(cell.value) and not (cell.exact or cell.confirmed)

    def _is_unverified_or_total(self, ref: CellRef, check: SumCheck) -> bool:
        return self.filing.cell(ref).unverified_reason is not None or ref == check.cells[0]

    def flagged_by_reader(self) -> Iterator[tuple[CellRef, Text]]:
        tested = {ref for check in self.checks if check.rule != SumRule.CASH or not check.broken for ref in check.cells}
        for ref, cell in self.filing.cells():
            row = self.filing.rows[ref.row]
            if row.line is None or cell.confirmed or ref.column.amount != Amount.NET:
                continue
            if row.unverified_reason and cell.value:
                yield ref, row.unverified_reason
            elif cell.unverified_reason and ref not in self.digits_checked:
                yield ref, cell.unverified_reason
            elif cell.value and not cell.exact and ref not in tested and not self._is_likely_turnover(ref):
                yield ref, NOT_CONFIRMED

    def _is_likely_turnover(self, ref: CellRef) -> bool:
        """Since 2024 a company chooses which revenues besides sales count, so no one sum can test its turnover."""
        if self.filing.rows[ref.row].line != "net_turnover":
            return False
        sheet = Worksheet(self.filing, ref.column)
        revenues = {key: sheet.total(sheet.behind(key)) for key in REVENUES}
        return revenues["sales"] - ROUNDING <= self._value(ref) <= sum(revenues.values()) + ROUNDING

    def unplaced(self) -> tuple[int, ...]:
        lines = LAYOUTS[self.filing.layout].lines
        gaps = {
            lines[check.line].statement
            for check in self.broken
            if check.rule == SumRule.PARTS and check.column.amount == Amount.NET
        }
        return tuple(index for index, row in enumerate(self.filing.rows) if _is_open(row) and row.statement in gaps)

    def finding(self, check: SumCheck, suspects: Sequence[CellRef]) -> Finding:
        sentence = describe(self.filing, check)
        if check.rule == SumRule.CASH:
            return Finding(Severity.INFO, sentence, "closing_cash")
        if check.column.amount != Amount.NET or (check.rule == SumRule.NET and not suspects):
            return Finding(Severity.INFO, sentence, "gross_amounts")
        if row := self._missing_row(check):
            return Finding(Severity.WARNING, UNPLACED.format(sum=sentence, label=row.label), "broken_sum")
        if any(self.filing.cell(ref).typed for ref in check.cells):
            return Finding(Severity.WARNING, MAYBE_MISTYPED.format(sum=sentence), MISTYPED)
        if any(not self.filing.cell(ref).exact or self.filing.cell(ref).unverified_reason for ref in suspects):
            return Finding(Severity.WARNING, MAYBE_MISREAD.format(sum=sentence), "broken_sum")
        if not self.is_read_whole:
            return Finding(Severity.WARNING, NOT_ALL_READ.format(sum=sentence), "broken_sum")
        return Finding(Severity.WARNING, OWN_ERROR.format(sum=sentence), "filing_error")
