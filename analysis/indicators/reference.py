"""The formula reference, written from the declarations: python -m analysis.indicators.reference > docs/formulas.md"""

from collections.abc import Iterable, Iterator

from analysis.indicators import eva
from analysis.indicators.adjustments import ADJUSTMENT_KINDS
from analysis.indicators.conventions import CONVENTIONS
from analysis.indicators.engine.expressions import Printer
from analysis.indicators.engine.quantities import Formula, InputQuantity, Quantity
from analysis.indicators.engine.units import Direction
from analysis.indicators.inputs import INPUTS
from analysis.indicators.lender import LENDER_TERMS, LENDER_WORKINGS, LEVERAGE
from analysis.indicators.pyramids import INTEREST_BURDEN, TAX_BURDEN
from analysis.indicators.ratios import GROUPS, RATIOS
from analysis.indicators.terms import DAYS_IN_YEAR, TERMS, WORKING_CAPITAL_ADJUSTMENTS
from analysis.statements import CATALOGUE
from analysis.text import Text

_OPENING = """# Formulas

Written from the declarations by `python -m analysis.indicators.reference > docs/formulas.md`; do not edit it.
[Methods](methods.md) explains the rules, and [Models](models.md) the scoring models.

Formulas name their parts by the keys that the JSON, the API and portfolio tables use. Amounts are in thousands, and a
per cent is held as a fraction.
"""


class _KeyPrinter(Printer):
    def quantity(self, quantity: Quantity) -> Text:
        return Text.same(f"`{quantity.key}`")


def reference() -> str:
    return "\n".join([_OPENING, *_sections()])


def _sections() -> Iterator[str]:
    yield _quantities("Terms", (*TERMS, WORKING_CAPITAL_ADJUSTMENTS, DAYS_IN_YEAR))
    yield _quantities("The lender's figures", (*LENDER_TERMS, LEVERAGE))
    yield _quantities("Steps to the lender's figures", LENDER_WORKINGS)
    yield _quantities("Inputs from outside the statements", INPUTS)
    for group in GROUPS:
        if ratios := [each for each in group.members if each.key in RATIOS]:
            yield _quantities(group.name.en, ratios)
    yield _quantities("Further factors of the Du Pont pyramid", (TAX_BURDEN, INTEREST_BURDEN))
    value = (*eva.BANK_PARAMETERS, *eva.WORKINGS, *eva.BUILD_UP, eva.COST_OF_EQUITY, eva.SPREAD, eva.EVA)
    yield _quantities("Cost of equity and EVA", dict.fromkeys(value))
    kinds = ((f"`{key}`", kind.name.en, kind.effect.en) for key, kind in ADJUSTMENT_KINDS.items())
    yield _table("Kinds of adjustment", ("Key", "Name", "Effect"), kinds)
    overrides = (
        (f"`{convention.key}`", f"`{key}`", expression.printed(_KeyPrinter()).en)
        for convention in CONVENTIONS.values()
        for key, expression in convention.overrides.items()
    )
    yield _table("The authors' conventions", ("Convention", "Replaces", "With"), overrides)
    yield "A key that stands in its own replacement has its standard definition there.\n"


def _quantities(title: str, quantities: Iterable[Quantity]) -> str:
    rows = (
        (f"`{each.key}`", f"{each.name.en}<br>{each.name.cs}", each.unit, _definition(each), _notes(each))
        for each in quantities
    )
    return _table(title, ("Key", "Name", "Unit", "Definition", "Notes"), rows)


def _definition(quantity: Quantity) -> str:
    if isinstance(quantity, Formula):
        return quantity.expression.printed(_KeyPrinter()).en
    line = CATALOGUE.get(quantity.key)
    return f"{line.statement.label.en}, line {line.marker or 'total'}" if line else "entered"


def _notes(quantity: Quantity) -> str:
    notes = []
    if isinstance(quantity, Formula) and quantity.direction is not Direction.NEUTRAL:
        notes.append(f"{quantity.direction.capitalize()} is better.")
    if isinstance(quantity, Formula) and quantity.recommended:
        notes.append(f"Recommended {quantity.recommended.show(quantity.unit).en}.")
    if isinstance(quantity, Formula | InputQuantity) and quantity.note:
        notes.append(quantity.note.en)
    if isinstance(quantity, Formula) and quantity.source:
        notes.append(f"Source: {quantity.source}.")
    return " ".join(notes)


def _table(title: str, heads: tuple[str, ...], rows: Iterable[tuple[str, ...]]) -> str:
    lines = [heads, ("---",) * len(heads), *rows]
    cells = (" | ".join(cell.replace("|", r"\|").replace("*", r"\*") for cell in line) for line in lines)
    return f"## {title}\n\n" + "".join(f"| {line} |\n" for line in cells)


if __name__ == "__main__":
    print(reference(), end="")
