"""The acceptable values of Grünwald's index, which he leaves to the analyst."""

from analysis.indicators import terms as t
from analysis.indicators.engine.choices import undefined, where
from analysis.indicators.engine.expressions import Constant
from analysis.indicators.engine.quantities import Formula
from analysis.indicators.engine.reasons import ReasonKind
from analysis.indicators.engine.units import Unit
from analysis.indicators.sources import VOKACOVA
from analysis.text import Text

_NO_LOANS = Text(
    "Left out: with no bank loans or interest there is no rate to compare with.",
    "Vynecháno: bez bankovních úvěrů či úroků chybí sazba pro srovnání.",
)
LOAN_RATE = Formula(
    "bank_loan_rate",
    Text("Loan rate", "Sazba úvěrů"),
    Unit.PERCENT,
    where(
        (t.BANK_LOANS > 0) & (t.INTEREST_EXPENSE > 0),
        t.INTEREST_EXPENSE / t.BANK_LOANS,
        undefined(ReasonKind.NOT_MEANINGFUL, _NO_LOANS),
    ),
)


def _acceptable(key: str, en: str, cs: str, value: float, unit: Unit = Unit.RATIO) -> Formula:
    return Formula(f"acceptable_{key}", Text(en, cs), unit, Constant(value), source=VOKACOVA)


QUICK_RATIO = _acceptable("quick_ratio", "Acceptable quick ratio", "Přijatelná pohotová likvidita", 1.2)
INVENTORY_COVER = _acceptable("inventory_cover", "Acceptable inventory cover", "Přijatelné krytí zásob", 0.7)
DEBT_PAYBACK = _acceptable(
    "debt_payback", "Acceptable years of debt payback", "Přijatelný počet let splácení dluhů", 3.5, Unit.YEARS
)
INTEREST_COVER = _acceptable("interest_cover", "Acceptable interest cover", "Přijatelné úrokové krytí", 2.5)

ACCEPTABLE_VALUES = (LOAN_RATE, QUICK_RATIO, INVENTORY_COVER, DEBT_PAYBACK, INTEREST_COVER)
