"""Grünwald's index: six ratios, each set against an acceptable value."""

from analysis.indicators import (
    BEST_KINDS,
    RATIOS,
    WORST_KINDS,
    Expression,
    Formula,
    ReasonKind,
    Unit,
    cases,
    if_undefined,
    line,
    minimum,
    undefined,
    where,
)
from analysis.indicators import terms as t
from analysis.indicators.engine.expressions import Operand
from analysis.indicators.inputs import TAX_RATE
from analysis.scoring.expressions import MeanOfApplicable
from analysis.scoring.methods import MEAN_OF_POINTS, Part, full_marks, point_scale
from analysis.scoring.model import Family, Model
from analysis.scoring.ratios import declare
from analysis.scoring.scale import ScoreScale, ScoreZone, at_least, lowest
from analysis.text import Text

MOST_POINTS = 3
_NO_LOANS = Text(
    "Left out: with no bank loans or interest there is no rate to compare with.",
    "Vynecháno: bez bankovních úvěrů či úroků chybí sazba pro srovnání.",
)
_LOAN_RATE = declare(
    "bank_loan_rate",
    "Loan rate: interest / bank loans",
    "Sazba úvěrů: úroky / bankovní úvěry",
    where(
        (t.BANK_LOANS > 0) & (t.INTEREST_EXPENSE > 0),
        t.INTEREST_EXPENSE / t.BANK_LOANS,
        undefined(ReasonKind.NOT_MEANINGFUL, _NO_LOANS),
    ),
    Unit.PERCENT,
)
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


def _against(measured: Formula, acceptable: Operand, target: Text | None = None) -> Part:
    # A ratio at or under zero earns nothing, whether or not there is an acceptable value to divide by.
    earned = where(measured > 0, minimum(measured / acceptable, MOST_POINTS), 0)
    marks = dict.fromkeys(BEST_KINDS, MOST_POINTS) | dict.fromkeys(WORST_KINDS, 0)
    if not isinstance(acceptable, Expression):
        target = full_marks(">=", MOST_POINTS * acceptable, measured)
    return Part(measured, if_undefined(earned, marks), most=MOST_POINTS, target=target)


_METHOD = point_scale(
    "grunwald",
    _against(RATIOS["roa"], _LOAN_RATE, Text("3 × loan rate", "3 × sazba úvěrů")),
    _against(RATIOS["roe"], _LOAN_RATE * (1 - TAX_RATE), Text("3 × loan rate after tax", "3 × zdaněná sazba")),
    _against(_QUICK, 1.2),
    _against(RATIOS["inventory_cover"], 0.7),
    _against(_DEBT_COVER, 1 / 3.5),
    _against(RATIOS["interest_cover"], 2.5),
    combine=lambda marks: MeanOfApplicable(tuple(marks), at_least=3),
    total=MEAN_OF_POINTS,
)
# A ratio that is left out cannot fail a side condition.
_PASSED = [if_undefined(scored.contribution >= 1, {ReasonKind.NOT_MEANINGFUL: 1}) for scored in _METHOD.terms]
_LIQUID, _COVERED = _PASSED[2], _PASSED[5]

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
    source="Grünwald, Holečková (2007); Vokáčová (2014)",
    caveat=Text(
        "Meant for manufacturers. Class C also needs a point for liquidity, B one for interest cover too, and A one "
        "for every ratio. Returns are set against interest over year-end bank loans, which is too high after a "
        "repayment.",
        "Určen pro výrobní podniky. Třída C vyžaduje také bod za likviditu, B navíc za úrokové krytí a A za každý "
        "ukazatel. Rentabilita se měří úroky ke stavu úvěrů na konci roku, což po splacení úvěru sazbu nadsazuje.",
    ),
    unconfirmed=Text("The ratios, acceptable values and classes.", "Ukazatele, přijatelné hodnoty i třídy."),
    subscores=(_LOAN_RATE,),
    best_class=cases((minimum(*_PASSED), 3), (_LIQUID & _COVERED, 2), (_LIQUID, 1), otherwise=0),
)
