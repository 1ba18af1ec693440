"""What a table's row can be checked for, though it is no statement with sums."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from analysis.indicators import INPUTS, TERMS
from analysis.statements import CATALOGUE
from analysis.text import Text, joined, number

NAMES: Mapping[str, Text] = {
    **{each.key: each.name for each in (*TERMS, *INPUTS)},
    **{key: line.label for key, line in CATALOGUE.items()},
    "months": Text("Length in months", "Délka v měsících"),
}
# Room for accruals with a minus, and for amounts rounded to thousands.
MARGIN, ROUNDING = 0.05, 2

# Parts, their whole, and whether no company can have parts that large.
_LIMITS = (
    (("equity",), "total_assets", True),
    (("current_assets",), "total_assets", True),
    (("fixed_assets",), "total_assets", True),
    (("equity", "liabilities"), "total_assets", False),
    (("fixed_assets", "current_assets"), "total_assets", False),
    (("inventories",), "current_assets", False),
    (("receivables",), "current_assets", False),
    (("cash",), "current_assets", False),
    (("short_term_liabilities",), "liabilities", False),
    (("overdue_payables",), "liabilities", False),
)
_EXCEEDS = Text(
    "{parts} ({sum}) cannot exceed {whole} ({total}); check the columns and their units.",
    "{parts} ({sum}) nemůže přesáhnout položku {whole} ({total}); zkontrolujte sloupce a jejich jednotky.",
)


@dataclass(frozen=True, slots=True)
class Contradiction:
    keys: tuple[str, ...]
    message: Text
    is_impossible: bool


def contradictions(figures: Mapping[str, float]) -> Iterator[Contradiction]:
    """The impossible ones first."""
    for parts, whole, is_impossible in _LIMITS:
        total = figures.get(whole)
        if total is None or parts[0] not in figures or parts[-1] not in figures:
            continue
        added = sum(map(figures.__getitem__, parts))
        if added > total + abs(total) * MARGIN + ROUNDING:
            names = joined([NAMES[key] for key in parts], " + ")
            message = _EXCEEDS.format(parts=names, sum=number(added), whole=NAMES[whole], total=number(total))
            yield Contradiction((*parts, whole), message, is_impossible)
