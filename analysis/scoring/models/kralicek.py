"""Kralicek's quick test, on the scale of 0 to 4 points."""

from analysis.indicators import RATIOS, Unit, payback
from analysis.indicators import terms as t
from analysis.scoring.methods import MEAN_OF_POINTS, add, point_scale, points
from analysis.scoring.model import Family, Model
from analysis.scoring.ratios import declare
from analysis.scoring.scale import ScoreScale, ScoreZone, above, at_least, lowest
from analysis.scoring.sectors import NON_FINANCIAL
from analysis.text import Text

_PAYBACK = declare(
    "net_liabilities_payback",
    "Years to repay liabilities less cash",
    "Doba splácení cizích zdrojů po odečtení peněz",
    payback(t.LIABILITIES - t.CASH, t.CASH_FLOW, net_of_cash=True),
    Unit.YEARS,
)
_PARTS = (
    points(RATIOS["equity_ratio"], [(">=", 0.3, 4), (">=", 0.2, 3), (">=", 0.1, 2), (">", 0, 1)], 0),
    points(_PAYBACK, [("<=", 3, 4), ("<=", 5, 3), ("<=", 12, 2), ("<", 30, 1)], 0),
    points(RATIOS["roa"], [(">=", 0.15, 4), (">=", 0.12, 3), (">=", 0.08, 2), (">", 0, 1)], 0),
    # With no sales there is no margin to earn points by.
    points(RATIOS["cash_flow_margin"], [(">=", 0.1, 4), (">=", 0.08, 3), (">=", 0.05, 2), (">", 0, 1)], 0).unless(
        t.SALES <= 0, 0
    ),
)
_METHOD = point_scale("kralicek", *_PARTS, combine=lambda marks: add(marks) / 4, total=MEAN_OF_POINTS)
_EQUITY, _DEBT, _RETURN, _MARGIN = (scored.contribution for scored in _METHOD.terms)

KRALICEK = Model(
    _METHOD,
    Text("Kralicek's quick test", "Kralickův rychlý test"),
    ScoreScale.of(
        lowest(ScoreZone.DISTRESS, Text("Bad", "Špatný podnik")),
        above(1, ScoreZone.GREY),
        at_least(3, ScoreZone.HEALTHY, Text("Very good", "Velmi dobrý podnik")),
    ),
    family=Family.POINTS,
    source="Kralicek (1990); Vokáčová (2014); Homolková (2020)",
    caveat=Text(
        "Coarse, and the same bands for every sector: traders, with their thin margins, lose points on cash flow.",
        "Hrubá stupnice, stejná pro všechna odvětví: obchodníci s nízkou marží ztrácejí body za cash flow.",
    ),
    edition=Text("0 to 4 points; more is better", "0 až 4 body; více je lépe"),
    evidence=Text(
        "Among the better models on Polish and Slovak companies, but weak on Czech ones (Machek 2014).",
        "Na polských a slovenských podnicích patří k lepším modelům, na českých byl slabý (Machek 2014).",
    ),
    leads_in=NON_FINANCIAL,
    subscores=(
        declare("kralicek_stability", "Financial stability", "Finanční stabilita", (_EQUITY + _DEBT) / 2, Unit.SCORE),
        declare("kralicek_earnings", "Earning power", "Výnosová situace", (_RETURN + _MARGIN) / 2, Unit.SCORE),
        declare(
            "kralicek_grade",
            "As a school grade, 1 best to 5",
            "Jako školní známka, 1 nejlepší až 5",
            5 - (_EQUITY + _DEBT + _RETURN + _MARGIN) / 4,
            Unit.SCORE,
        ),
    ),
)
