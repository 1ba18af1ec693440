"""What an overdraft or a revolving line is needed for, and what stands behind it."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal

from analysis.lending.collateral import FULL_HAIRCUT, CollateralKind
from analysis.lending.position import DebtPosition
from analysis.lending.units import ZERO, crowns, to_haler
from analysis.text import Text, joined


@dataclass(frozen=True, slots=True)
class LineSizing:
    """`room` and `borrowing_base` are what `other_lines` leave. None where the statements do not show enough."""

    need: Decimal | None
    other_lines: Decimal
    room: Decimal | None
    borrowing_base: Decimal | None
    message: Text


def line_sizing(position: DebtPosition, haircuts: Mapping[CollateralKind, Decimal]) -> LineSizing:
    amounts, others = position.amounts, to_haler(position.commitments.lines)
    need, room, base = amounts.working_capital_need, None, None
    sentences = [_NO_NEED]
    if need is not None:
        room = max(need - others, ZERO)
        wording = _SUPPLIERS_FINANCE if need <= 0 else _NEED_LEFT if others else _NEED
        sentences = [wording.format(need=crowns(need), others=crowns(others), room=crowns(room))]
    if amounts.trade_receivables is not None and amounts.inventories is not None:
        eligible = {
            CollateralKind.RECEIVABLES: amounts.trade_receivables - (amounts.overdue_receivables or ZERO),
            CollateralKind.INVENTORIES: amounts.inventories,
        }
        lendable = sum(
            (max(value, ZERO) * (1 - haircuts.get(kind, FULL_HAIRCUT)) for kind, value in eligible.items()), ZERO
        )
        base = to_haler(max(lendable - others, ZERO))
        sentences.append((_BASE_LEFT if others else _BASE).format(whole=crowns(lendable), base=crowns(base)))
        if amounts.overdue_receivables is None and amounts.trade_receivables > 0:
            sentences.append(_OVERDUE_UNKNOWN)
    return LineSizing(need, others, room, base, joined(sentences, " "))


_NO_NEED = Text(
    "The statements do not show the working capital that a line would finance.",
    "Z výkazů nelze zjistit pracovní kapitál, který by rámec financoval.",
)
_SUPPLIERS_FINANCE = Text(
    "Suppliers finance all inventories and trade receivables, so there is no working capital for a line to finance.",
    "Zásoby i obchodní pohledávky financují dodavatelé, rámec tedy nemá jaký pracovní kapitál financovat.",
)
_NEED = Text("The working capital need is {need}.", "Potřeba pracovního kapitálu činí {need}.")
_NEED_LEFT = Text(
    "Of a working capital need of {need}, other lines of {others} leave {room}.",
    "Z potřeby pracovního kapitálu {need} zbývá po ostatních rámcích ve výši {others} částka {room}.",
)
_BASE = Text(
    "Receivables that are not overdue and inventories give a borrowing base of {base} after the haircuts.",
    "Pohledávky do splatnosti a zásoby dávají po srážkách úvěrovou základnu {base}.",
)
_BASE_LEFT = Text(
    "Receivables that are not overdue and inventories give a borrowing base of {whole} after the haircuts, of which "
    "the other lines leave {base}.",
    "Pohledávky do splatnosti a zásoby dávají po srážkách úvěrovou základnu {whole}; "
    "po ostatních rámcích zbývá {base}.",
)
_OVERDUE_UNKNOWN = Text(
    "Overdue receivables are not known, so the base may be lower.",
    "Pohledávky po splatnosti nejsou známy, základna proto může být nižší.",
)
