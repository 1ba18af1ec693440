"""Poor print is misread in the same way more than once, and two like errors can cancel in a sum that then holds."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from decimal import Decimal
from typing import NamedTuple

from analysis.statements.filing import CellRef, Filing
from analysis.statements.sums import SumCheck
from analysis.statements.worksheet import ROUNDING


class DigitSwap(NamedTuple):
    read: str
    printed: str


def digit_swap(read: Decimal, printed: Decimal) -> DigitSwap | None:
    """The digit that tells two amounts apart, if there is only one."""
    before, after = f"{read:f}", f"{printed:f}"
    swaps = [DigitSwap(*pair) for pair in zip(before, after, strict=False) if pair[0] != pair[1]]
    is_one_digit = len(before) == len(after) and len(swaps) == 1 and "".join(swaps[0]).isdigit()
    return swaps[0] if read and is_one_digit else None


def recurring_swaps(filing: Filing, suspects: Iterable[tuple[SumCheck, Sequence[CellRef]]]) -> list[DigitSwap]:
    """Those that two cells show: by having been corrected, or by breaking a sum that the swap would repair."""
    shown = defaultdict(set)
    for ref, cell in filing.cells():
        digits = re.sub(r"\D", "", cell.source.text)
        if not cell.exact and digits and cell.value is not None:
            shown[digit_swap(Decimal(digits), abs(cell.value))].add(ref)
    for check, refs in suspects:
        repairs = {
            digit_swap(cell.value, cell.value - sign * check.difference): ref
            for ref, sign in check.terms
            if ref in refs and not (cell := filing.cell(ref)).exact and cell.value
        }
        for swap, ref in repairs.items():
            shown[swap].add(ref)
    return sorted(swap for swap, refs in shown.items() if swap and len(refs) > 1)


def hidden_by_sums(filing: Filing, holding: Sequence[SumCheck], swap: DigitSwap) -> Iterator[CellRef]:
    """The cells that could all hold the misreading without one of these sums breaking."""
    by_place: dict[int, dict[CellRef, int]] = defaultdict(dict)
    for ref, cell in filing.cells():
        if cell.value and not (cell.exact or cell.confirmed):
            for place, digit in enumerate(reversed(str(int(abs(cell.value))))):
                if digit == swap.read and abs(int(swap.printed) - int(digit)) * 10**place > ROUNDING:
                    by_place[place][ref] = 1 if cell.value > 0 else -1
    for signs in by_place.values():
        yield from _cancelling(signs, holding)


def _cancelling(signs: Mapping[CellRef, int], holding: Sequence[SumCheck]) -> set[CellRef]:
    """A sum clears its candidates when they would all push it the same way. That may leave others alone in theirs."""
    left = set(signs)
    while True:
        cleared: set[CellRef] = set()
        for check in holding:
            pushes = {ref: sign * signs[ref] for ref, sign in check.terms if ref in left}
            if len(set(pushes.values())) == 1:
                cleared |= pushes.keys()
        if not cleared:
            return left
        left -= cleared


def unclear_in_same_sum(filing: Filing, holding: Sequence[SumCheck], broken: Sequence[SumCheck]) -> set[CellRef]:
    """Figures that have all lost their last digit still add up, so unclear ones cannot clear a broken sum's suspect."""
    unclear = {ref for ref, cell in filing.cells() if cell.value and cell.unverified_reason and not cell.confirmed}
    while cleared := {ref for check in holding if len(own := unclear.intersection(check.cells)) == 1 for ref in own}:
        unclear -= cleared
    tainted = unclear & {ref for check in broken for ref in check.cells}
    shaky: set[CellRef] = set()
    sound = list(holding)
    while touched := [check for check in sound if not tainted.isdisjoint(check.cells)]:
        sound = [check for check in sound if tainted.isdisjoint(check.cells)]
        shaky.update(ref for check in touched for ref in check.cells)
        tainted = unclear & shaky
    return shaky - {ref for check in sound for ref in check.cells}
