"""Grünwald's index: six ratios, each set against an acceptable value."""

from analysis.indicators import (
    BEST_KINDS,
    RATIOS,
    WORST_KINDS,
    Expression,
    Formula,
    ReasonKind,
    Unit,
    acceptable,
    cases,
    if_undefined,
    line,
    minimum,
    where,
)
from analysis.indicators import terms as t
from analysis.indicators.inputs import TAX_RATE
from analysis.scoring.expressions import MeanOfApplicable
from analysis.scoring.methods import MEAN_OF_POINTS, ScorePart, point_scale
from analysis.scoring.model import Family, Model
from analysis.scoring.ratios import declare
from analysis.scoring.scale import ScoreScale, ScoreZone, at_least, lowest
from analysis.text import Text

MOST_POINTS = 3
_THRICE = Text("3 × acceptable value", "3 × přijatelná hodnota")
_QUICK = declare(
    "operating_quick_ratio",
    "Operating quick ratio",
    "Provozní pohotová likvidita",
    (line("short_term_receivables") + t.CASH) / t.SHORT_TERM_LIABILITIES,
)
_DEBT_COVER = declare(
    "cash_flow_to_payables",
    "Cash flow / liabilities less provisions",
    "Cash flow / cizí zdroje bez rezerv",
    t.CASH_FLOW / line("payables"),
)


def _against(measured: Formula, enough: Expression, target: Text = _THRICE) -> ScorePart:
    # A ratio at or under zero earns nothing, whether or not there is an acceptable value to divide by.
    earned = where(measured > 0, minimum(measured / enough, MOST_POINTS), 0)
    marks = dict.fromkeys(BEST_KINDS, MOST_POINTS) | dict.fromkeys(WORST_KINDS, 0)
    return ScorePart(measured, if_undefined(earned, marks), most=MOST_POINTS, target=target)


_METHOD = point_scale(
    "grunwald",
    _against(RATIOS["roa"], acceptable.LOAN_RATE, Text("3 × loan rate", "3 × sazba úvěrů")),
    _against(
        RATIOS["roe"], acceptable.LOAN_RATE * (1 - TAX_RATE), Text("3 × loan rate after tax", "3 × zdaněná sazba")
    ),
    _against(_QUICK, acceptable.QUICK_RATIO),
    _against(RATIOS["inventory_cover"], acceptable.INVENTORY_COVER),
    _against(_DEBT_COVER, 1 / acceptable.DEBT_PAYBACK, Text("3 / acceptable payback", "3 / přijatelná doba splácení")),
    _against(RATIOS["interest_cover"], acceptable.INTEREST_COVER),
    combine=lambda marks: MeanOfApplicable(tuple(marks), at_least=3),
    total=MEAN_OF_POINTS,
)
# A ratio that is left out cannot fail a side condition.
_PASSED = [if_undefined(scored.contribution >= 1, {ReasonKind.NOT_MEANINGFUL: 1}) for scored in _METHOD.terms]
_LIQUID, _COVERED = _PASSED[2], _PASSED[5]


def _sub_index(key: str, en: str, cs: str, *positions: int) -> Formula:
    marks = tuple(_METHOD.terms[position].contribution for position in positions)
    return declare(f"grunwald_{key}", en, cs, MeanOfApplicable(marks, at_least=2), Unit.SCORE)


_BASIC = _sub_index(
    "basic", "Basic index: ROA, quick ratio, debt cover", "Základní index: ROA, likvidita, krytí dluhů", 0, 2, 4
)
_SOLVENCY = _sub_index(
    "solvency",
    "Solvency index: quick ratio, inventory and debt cover",
    "Index solventnosti: likvidita, krytí zásob a dluhů",
    *(2, 3, 4),
)

GRUNWALD = Model(
    _METHOD,
    Text("Grünwald's index", "Grünwaldův index bonity"),
    ScoreScale.of(
        lowest(ScoreZone.DISTRESS, Text("D, ailing", "D, churavění")),
        at_least(0.5, ScoreZone.GREY, Text("C, weaker health", "C, slabší zdraví")),
        at_least(1, ScoreZone.HEALTHY, Text("B, good health", "B, dobré zdraví")),
        at_least(2, ScoreZone.HEALTHY, Text("A, firm health", "A, pevné zdraví")),
    ),
    family=Family.POINTS,
    source="Grünwald, Holečková (2007); Vokáčová (2014); Homolková (2020)",
    caveat=Text(
        "Meant for manufacturers. Class C also needs a point for liquidity, B one for interest cover too, and A one "
        "for every ratio. Unless a loan rate is entered, returns are set against interest over year-end bank loans, "
        "which is too high after a repayment.",
        "Určen pro výrobní podniky. Třída C vyžaduje také bod za likviditu, B navíc za úrokové krytí a A za každý "
        "ukazatel. Není-li zadána sazba úvěrů, měří se rentabilita úroky ke stavu úvěrů na konci roku, což po "
        "splacení úvěru sazbu nadsazuje.",
    ),
    unconfirmed=Text("The ratios, acceptable values and classes.", "Ukazatele, přijatelné hodnoty i třídy."),
    subscores=(*acceptable.ACCEPTABLE_VALUES, _BASIC, _SOLVENCY),
    best_class=cases((minimum(*_PASSED), 3), (_LIQUID & _COVERED, 2), (_LIQUID, 1), otherwise=0),
)
