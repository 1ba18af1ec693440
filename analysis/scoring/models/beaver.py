"""Beaver's profile: do five ratios move the way they did in companies that went on to fail?"""

from dataclasses import replace

from analysis.indicators import RATIOS, Formula, ReasonKind, Unit, rounded, unless, where
from analysis.indicators import terms as t
from analysis.scoring.expressions import Slope
from analysis.scoring.methods import ScorePart, point_scale
from analysis.scoring.model import Family, Model
from analysis.scoring.ratios import declare
from analysis.scoring.scale import ScoreScale, ScoreZone, at_least, lowest
from analysis.text import Text

TREND_PERIODS = 5
# A ratio that moves by less than a percentage point a year has no trend.
FLAT_WITHIN = 0.01
_RISING_IS_BAD = declare(
    "bank_loans_to_liabilities",
    "Bank loans / liabilities",
    "Bankovní úvěry / cizí zdroje",
    t.BANK_LOANS / t.LIABILITIES,
)
_RATIOS = (
    RATIOS["equity_ratio"],
    declare(
        "value_added_to_assets", "Value added / assets", "Přidaná hodnota / aktiva", t.VALUE_ADDED / t.TOTAL_ASSETS
    ),
    _RISING_IS_BAD,
    RATIOS["debt_cover"],
    RATIOS["working_capital_to_assets"],
)
_SLOPES = tuple(
    Formula(
        f"beaver_trend_{position}",
        Text("{ratio}: yearly trend", "{ratio}: roční trend").format(ratio=followed.name),
        Unit.PERCENT,
        rounded(Slope(followed, TREND_PERIODS), 6),
    )
    for position, followed in enumerate(_RATIOS, start=1)
)

_WARNINGS = point_scale(
    "beaver",
    *(
        ScorePart(followed, where(slope >= FLAT_WITHIN if followed is _RISING_IS_BAD else slope <= -FLAT_WITHIN, 1, 0))
        for followed, slope in zip(_RATIOS, _SLOPES, strict=True)
    ),
)
_STEADILY_BAD = (
    (_WARNINGS.expression <= 0) & ((t.EQUITY < 0) | (t.CASH_FLOW < 0)),
    ReasonKind.NOT_MEANINGFUL,
    Text(
        "No trend warns, but with negative equity or cash flow that is no sign of health.",
        "Žádný trend nevaruje, při záporném vlastním kapitálu nebo cash flow to však není známka zdraví.",
    ),
)

BEAVER = Model(
    replace(_WARNINGS, expression=unless(_WARNINGS.expression, _STEADILY_BAD)),
    Text("Beaver's profile", "Beaverův profil"),
    # A strong company that eases off has the same trends as a failing one, so they never mean distress.
    ScoreScale.of(
        lowest(ScoreZone.HEALTHY, Text("No warning trend", "Žádný varovný trend")),
        at_least(1, ScoreZone.GREY, Text("Some trends warn", "Některé trendy varují")),
        at_least(5, ScoreZone.GREY, Text("All five trends warn", "Všech pět trendů varuje")),
    ),
    family=Family.POINTS,
    source="Beaver (1966); Vokáčová (2014)",
    unit=Unit.POINTS,
    caveat=Text(
        "Beaver gave no score. The number counts the ratios whose trend over up to five years is that of failing "
        "companies: bank loans rising, the others falling, by at least a percentage point a year. It sees "
        "direction, not level, so it is only ever a warning.",
        "Beaver žádné skóre nestanovil. Číslo udává, kolik ukazatelů má za nejvýše pět let trend upadajících podniků: "
        "u bankovních úvěrů růst, u ostatních pokles, alespoň o procentní bod ročně. Vidí směr, nikoli úroveň, a proto "
        "je vždy jen varováním.",
    ),
    edition=Text("The five ratios of Czech textbooks", "Pět ukazatelů podle českých učebnic"),
    subscores=_SLOPES,
)
