"""Aspekt Global Rating: seven ratios, each held within limits, then added."""

from analysis.indicators import BEST_KINDS, RATIOS, WORST_KINDS, Formula, clamp, if_undefined, line, where
from analysis.indicators import terms as t
from analysis.scoring.methods import ScorePart, full_marks, point_scale
from analysis.scoring.model import Family, Model
from analysis.scoring.ratios import declare
from analysis.scoring.scale import ScoreScale, ScoreZone, at_least, lowest
from analysis.text import Text

_GROSS_RESULT = t.OPERATING_RESULT + t.DEPRECIATION
_MARGIN = declare(
    "aspekt_margin",
    "Operating result with depreciation / sales",
    "Provozní výsledek s odpisy / tržby",
    _GROSS_RESULT / t.SALES,
)
_DEPRECIATION_COVER = declare(
    "depreciation_cover", "Depreciation cover", "Krytí odpisů", _GROSS_RESULT / t.DEPRECIATION
)
_LIQUIDITY = declare(
    "aspekt_liquidity",
    "Cash and 70 % of receivables / short-term liabilities",
    "Peníze a 70 % pohledávek / krátkodobé závazky",
    (t.CASH + 0.7 * line("short_term_receivables")) / t.SHORT_TERM_LIABILITIES,
)
_RETURN = declare(
    "aspekt_return",
    "Operating result with depreciation / assets",
    "Provozní výsledek s odpisy / aktiva",
    _GROSS_RESULT / t.TOTAL_ASSETS,
)


def _within(measured: Formula, low: float, high: float) -> ScorePart:
    limits = dict.fromkeys(BEST_KINDS, high) | dict.fromkeys(WORST_KINDS, low)
    held = if_undefined(clamp(measured, low, high), limits)
    return ScorePart(measured, held, most=high, target=full_marks(">=", high, measured))


ASPEKT = Model(
    point_scale(
        "aspekt",
        _within(_MARGIN, -0.5, 2),
        _within(RATIOS["roe"], -0.5, 2),
        _within(_DEPRECIATION_COVER, 0, 2).unless(t.DEPRECIATION <= 0, where(t.OPERATING_RESULT > 0, 2, 0)),
        _within(_LIQUIDITY, 0, 1),
        _within(RATIOS["equity_ratio"], 0, 1.5),
        _within(_RETURN, -0.3, 1),
        _within(RATIOS["asset_turnover"], 0, 0.5),
    ),
    Text.same("Aspekt Global Rating"),
    ScoreScale.of(
        lowest(ScoreZone.DISTRESS, Text.same("C")),
        at_least(1.5, ScoreZone.DISTRESS, Text.same("CC")),
        at_least(2.5, ScoreZone.DISTRESS, Text.same("CCC")),
        at_least(3.25, ScoreZone.GREY, Text.same("B")),
        at_least(4, ScoreZone.GREY, Text.same("BB")),
        at_least(4.75, ScoreZone.HEALTHY, Text.same("BBB")),
        at_least(5.75, ScoreZone.HEALTHY, Text.same("A")),
        at_least(7, ScoreZone.HEALTHY, Text.same("AA")),
        at_least(8.5, ScoreZone.HEALTHY, Text.same("AAA")),
    ),
    family=Family.POINTS,
    source="Aspekt Kilcullen; Homolková (2020)",
    caveat=Text(
        "Its letters are not an agency rating, and their grouping into three zones is ours. Thin equity raises return "
        "on equity and with it the score.",
        "Písmena nejsou ratingem agentury a jejich rozdělení do tří pásem je naše. Nízký vlastní kapitál zvyšuje "
        "jeho rentabilitu, a tím i skóre.",
    ),
    unconfirmed=Text("The definitions of the ratios.", "Definice ukazatelů."),
)
