"""Cost of equity by the Ministry of Industry and Trade's INFA build-up model, and economic value added."""

from enum import StrEnum

from analysis.indicators import terms as t
from analysis.indicators.engine.choices import cases, first_known, unless, where
from analysis.indicators.engine.evaluation import Evaluation
from analysis.indicators.engine.expressions import Constant, Expression
from analysis.indicators.engine.functions import clamp, maximum, squared
from analysis.indicators.engine.quantities import Formula
from analysis.indicators.engine.reasons import ReasonKind
from analysis.indicators.engine.units import Direction, Range, Unit
from analysis.indicators.inputs import EXCHANGE_RATE, RISK_FREE_RATE, TAX_RATE
from analysis.indicators.lines import line
from analysis.indicators.ratios.liquidity import CURRENT_RATIO
from analysis.indicators.ratios.profitability import ROA, ROE
from analysis.text import Text

_SOURCE = "MPO, INFA"
_ASSUMED = Text(
    "An assumption: the ministry sets it by industry and year.",
    "Předpoklad: ministerstvo hodnotu stanoví podle odvětví a roku.",
)
_UNCONFIRMED = Text(
    "This rule is in general use, but was not confirmed against the ministry's methodology.",
    "Pravidlo se běžně používá, ale nebylo ověřeno v metodice ministerstva.",
)


def _declare(
    key: str, name: Text, expression: Expression, unit: Unit = Unit.PERCENT, note: Text | None = None
) -> Formula:
    return Formula(key, name, unit, expression, source=_SOURCE, note=note)


BUSINESS_PREMIUM_MINIMUM = _declare(
    "business_premium_minimum",
    Text("Industry minimum of the business premium", "Minimální přirážka za podnikatelské riziko v odvětví"),
    Constant(0.03),
    note=_ASSUMED,
)
LOWER_LIQUIDITY_LIMIT = _declare(
    "lower_liquidity_limit", Text("Lower liquidity limit (XL1)", "Dolní mez likvidity (XL1)"), Constant(1), Unit.RATIO
)
UPPER_LIQUIDITY_LIMIT = _declare(
    "upper_liquidity_limit",
    Text("Upper liquidity limit (XL2)", "Horní mez likvidity (XL2)"),
    Constant(2.5),
    Unit.RATIO,
    _ASSUMED,
)

LOANS_AND_BONDS = _declare(
    "loans_and_bonds",
    Text("Bank loans and bonds", "Bankovní úvěry a dluhopisy"),
    first_known(
        t.BANK_LOANS + line("long_term_bonds") + line("short_term_bonds"),
        # An abridged form does not list loans; a company that pays no interest has none worth counting.
        unless(
            Constant(0),
            (
                t.INTEREST_EXPENSE > 0,
                ReasonKind.UNKNOWN,
                Text("The statements do not list bank loans.", "Výkazy neuvádějí bankovní úvěry."),
            ),
        ),
    ),
    Unit.AMOUNT,
)
PAID_CAPITAL = _declare(
    "paid_capital", Text("Paid-for capital (UZ)", "Úplatné zdroje (UZ)"), t.EQUITY + LOANS_AND_BONDS, Unit.AMOUNT
)
DEBT_INTEREST_RATE = _declare(
    "debt_interest_rate",
    Text("Interest rate on debt (UM)", "Úroková míra (UM)"),
    where(LOANS_AND_BONDS > 0, clamp(t.INTEREST_EXPENSE / LOANS_AND_BONDS, 0, 0.25), 0),
)
BREAK_EVEN_RETURN = _declare(
    "break_even_return",
    Text(
        "Return on assets that pays for the capital (X1)", "Rentabilita aktiv potřebná k úhradě úplatných zdrojů (X1)"
    ),
    DEBT_INTEREST_RATE * PAID_CAPITAL / t.TOTAL_ASSETS,
)

SIZE_PREMIUM = _declare(
    "size_premium",
    Text("Size premium (rLA)", "Přirážka za velikost (rLA)"),
    squared(3 - clamp(PAID_CAPITAL * EXCHANGE_RATE / 1_000_000, 0.1, 3)) / 168.2,
    note=_UNCONFIRMED,
)
BUSINESS_PREMIUM = _declare(
    "business_premium",
    Text("Business risk premium (rPOD)", "Přirážka za podnikatelské riziko (rPOD)"),
    maximum(
        cases(
            (ROA < 0, 0.1),
            (ROA < BREAK_EVEN_RETURN, 0.1 * squared((BREAK_EVEN_RETURN - ROA) / BREAK_EVEN_RETURN)),
            otherwise=0,
        ),
        BUSINESS_PREMIUM_MINIMUM,
    ),
)
STABILITY_PREMIUM = _declare(
    "stability_premium",
    Text("Financial stability premium (rFINSTAB)", "Přirážka za finanční stabilitu (rFINSTAB)"),
    where(
        t.SHORT_TERM_LIABILITIES > 0,
        0.1
        * squared(
            clamp((UPPER_LIQUIDITY_LIMIT - CURRENT_RATIO) / (UPPER_LIQUIDITY_LIMIT - LOWER_LIQUIDITY_LIMIT), 0, 1)
        ),
        0,
    ),
)
UNLEVERED_COST_OF_CAPITAL = _declare(
    "unlevered_cost_of_capital",
    Text("Cost of capital without debt (WACC)", "Náklady kapitálu nezadlužené společnosti (WACC)"),
    RISK_FREE_RATE + SIZE_PREMIUM + BUSINESS_PREMIUM + STABILITY_PREMIUM,
)
STRUCTURE_PREMIUM = _declare(
    "structure_premium",
    Text("Financial structure premium (rFINSTRU)", "Přirážka za finanční strukturu (rFINSTRU)"),
    # The ministry's (WACC × UZ − k × UM × (UZ − equity)) / equity − WACC, with k = 1 − tax rate, simplified.
    clamp((UNLEVERED_COST_OF_CAPITAL - (1 - TAX_RATE) * DEBT_INTEREST_RATE) * LOANS_AND_BONDS / t.EQUITY, 0, 0.1),
    note=_UNCONFIRMED,
)
COST_OF_EQUITY = Formula(
    "cost_of_equity",
    Text("Cost of equity (re)", "Náklady vlastního kapitálu (re)"),
    Unit.PERCENT,
    unless(
        UNLEVERED_COST_OF_CAPITAL + STRUCTURE_PREMIUM,
        (t.EQUITY < 0, ReasonKind.NEGATIVE_EQUITY, Text("Equity is negative.", "Vlastní kapitál je záporný.")),
    ),
    direction=Direction.LOWER,
    source=_SOURCE,
)
SPREAD = Formula(
    "spread",
    Text("Spread over the cost of equity", "Spread nad náklady vlastního kapitálu"),
    Unit.PERCENT,
    ROE - COST_OF_EQUITY,
    direction=Direction.HIGHER,
    recommended=Range(low=0),
    source=_SOURCE,
)
EVA = Formula(
    "eva",
    Text("Economic value added (EVA)", "Ekonomická přidaná hodnota (EVA)"),
    Unit.AMOUNT,
    SPREAD * t.EQUITY,
    direction=Direction.HIGHER,
    recommended=Range(low=0),
    source=_SOURCE,
)

BANK_PARAMETERS = (RISK_FREE_RATE, TAX_RATE, BUSINESS_PREMIUM_MINIMUM, LOWER_LIQUIDITY_LIMIT, UPPER_LIQUIDITY_LIMIT)
"""What the bank may set for a year and an industry."""

PARAMETERS = (*BANK_PARAMETERS, COST_OF_EQUITY)
"""What an analyst may set for a period, in place of the shipped or computed value."""

WORKINGS = (LOANS_AND_BONDS, PAID_CAPITAL, DEBT_INTEREST_RATE, BREAK_EVEN_RETURN, UNLEVERED_COST_OF_CAPITAL)
BUILD_UP = (RISK_FREE_RATE, SIZE_PREMIUM, BUSINESS_PREMIUM, STABILITY_PREMIUM, STRUCTURE_PREMIUM)
OUTCOME = (COST_OF_EQUITY, ROE, SPREAD, EVA)


class ValueCategory(StrEnum):
    CREATES_VALUE = "TH"
    ABOVE_RISK_FREE = "RF"
    PROFITABLE = "ZI"
    LOSS_MAKING = "ZT"

    @property
    def label(self) -> Text:
        return {
            "TH": Text("Creates value", "Tvoří hodnotu"),
            "RF": Text("Beats only the risk-free rate", "Překonává jen bezrizikovou sazbu"),
            "ZI": Text("Profitable, under the risk-free rate", "Zisková, pod bezrizikovou sazbou"),
            "ZT": Text("Loss or no equity", "Ztráta nebo záporný vlastní kapitál"),
        }[self]

    @property
    def tone(self) -> str:
        return {"TH": "good", "RF": "neutral", "ZI": "watch", "ZT": "bad"}[self]


_CATEGORY_INDEX = cases(
    ((t.EQUITY <= 0) | (ROE < 0), 3), (ROE > COST_OF_EQUITY, 0), (ROE > RISK_FREE_RATE, 1), otherwise=2
)


def value_categories(evaluation: Evaluation) -> list[ValueCategory | None]:
    indexes = (result.value for result in evaluation.results(_CATEGORY_INDEX))
    return [None if index is None else list(ValueCategory)[int(index)] for index in indexes]
