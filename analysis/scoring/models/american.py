"""Fulmer, Springate, Ohlson and Zmijewski: North American models of the years around 1980."""

from analysis.indicators import (
    RATIOS,
    Expression,
    Formula,
    Unit,
    absolute,
    change,
    first_known,
    line,
    ln,
    log10,
    logistic,
    normal_cdf,
    previous,
    where,
)
from analysis.indicators import terms as t
from analysis.scoring.methods import weighted_sum
from analysis.scoring.model import Family, Model
from analysis.scoring.ratios import DOLLAR_RATE, PRETAX_TO_SHORT_TERM, RETAINED_TO_ASSETS, declare
from analysis.scoring.scale import ScoreScale, ScoreZone, above, at_least, lowest
from analysis.text import Text

# American prices in the mid-2020s, with 1968 as 100. Only its logarithm enters, so a round figure will do.
PRICE_INDEX = 650
# The score at which the probability is Ohlson's cut-off of 3.8 %.
OHLSON_CUT_OFF = -3.231

_TANGIBLE_TOTAL = first_known(t.TOTAL_ASSETS - line("intangible_assets"), t.TOTAL_ASSETS)
_FULMER_SIZE = declare(
    "fulmer_size",
    "Log of tangible assets in thousands of dollars",
    "Logaritmus hmotných aktiv v tisících dolarů",
    log10(_TANGIBLE_TOTAL / DOLLAR_RATE),
)

FULMER = Model(
    weighted_sum(
        "fulmer",
        (5.528, RETAINED_TO_ASSETS),
        (0.212, RATIOS["asset_turnover"]),
        (
            0.073,
            declare(
                "pretax_profit_to_equity",
                "Profit before tax / equity",
                "Zisk před zdaněním / vlastní kapitál",
                t.PROFIT_BEFORE_TAX / t.EQUITY,
            ),
        ),
        (1.270, RATIOS["debt_cover"]),
        (-0.120, RATIOS["debt_ratio"]),
        (2.335, RATIOS["short_term_debt_ratio"]),
        (0.575, _FULMER_SIZE),
        (
            1.083,
            declare(
                "working_capital_to_liabilities",
                "Working capital / liabilities",
                "Čistý pracovní kapitál / cizí zdroje",
                t.WORKING_CAPITAL / t.LIABILITIES,
            ),
        ),
        (
            0.894,
            declare(
                "log_interest_cover",
                "Log of interest cover",
                "Logaritmus úrokového krytí",
                log10(RATIOS["interest_cover"]),
            ),
        ),
        constant=-6.075,
    ),
    Text("Fulmer's H-score", "Fulmerův model"),
    ScoreScale.of(lowest(ScoreZone.DISTRESS), at_least(0, ScoreZone.HEALTHY)),
    family=Family.FOREIGN,
    source="Fulmer, Moon, Gavin, Erwin (1984); Homolková (2020)",
    caveat=Text(
        "Fitted on 60 small American companies. It has no score for a loss, for negative equity or without interest. "
        "Size is in thousands of dollars, at CZK 23.",
        "Model vznikl na 60 malých amerických podnicích. Při ztrátě, záporném vlastním kapitálu nebo bez úroků skóre "
        "nedává. Velikost je v tisících dolarů při kurzu 23 Kč.",
    ),
    unconfirmed=Text(
        "The base of the logarithms and the unit of size; each factor of ten moves the score by 0.575.",
        "Základ logaritmů a jednotka velikosti; každý desetinásobek posune skóre o 0,575.",
    ),
)

SPRINGATE = Model(
    weighted_sum(
        "springate",
        (1.03, RATIOS["working_capital_to_assets"]),
        (3.07, RATIOS["roa"]),
        (0.66, PRETAX_TO_SHORT_TERM),
        (0.4, RATIOS["asset_turnover"]),
    ),
    Text("Springate's S-score", "Springateův model"),
    ScoreScale.of(lowest(ScoreZone.DISTRESS), at_least(0.862, ScoreZone.HEALTHY)),
    family=Family.FOREIGN,
    source="Springate (1978)",
    caveat=Text(
        "Fitted on 40 Canadian companies. It has no grey zone and does not look at equity.",
        "Model vznikl na 40 kanadských podnicích. Nemá šedou zónu a nepřihlíží k vlastnímu kapitálu.",
    ),
)

_PRIOR_PROFIT = previous(t.NET_PROFIT)
_OHLSON = weighted_sum(
    "ohlson",
    (
        -0.407,
        declare(
            "ohlson_size",
            "Log of assets in dollars over the price index",
            "Logaritmus aktiv v dolarech dělených cenovým indexem",
            ln(1000 * t.TOTAL_ASSETS / DOLLAR_RATE / PRICE_INDEX),
        ),
    ),
    (6.03, RATIOS["debt_ratio"]),
    (-1.43, RATIOS["working_capital_to_assets"]),
    (
        0.0757,
        declare(
            "short_term_liabilities_to_current_assets",
            "Short-term liabilities / current assets",
            "Krátkodobé závazky / oběžná aktiva",
            t.SHORT_TERM_LIABILITIES / t.CURRENT_ASSETS,
        ),
    ),
    (
        -1.72,
        declare(
            "liabilities_exceed_assets",
            "Liabilities exceed assets",
            "Cizí zdroje převyšují aktiva",
            where(t.LIABILITIES > t.TOTAL_ASSETS, 1, 0),
            Unit.COUNT,
        ),
    ),
    (-2.37, RATIOS["net_roa"]),
    (-1.83, RATIOS["debt_cover"]),
    (
        0.285,
        declare(
            "two_losses",
            "A loss in both years",
            "Ztráta v obou letech",
            where((t.NET_PROFIT < 0) & (_PRIOR_PROFIT < 0), 1, 0),
            Unit.COUNT,
        ),
    ),
    (
        -0.521,
        declare(
            "relative_profit_change",
            "Relative change in net profit",
            "Relativní změna čistého zisku",
            change(t.NET_PROFIT) / (absolute(t.NET_PROFIT) + absolute(_PRIOR_PROFIT)),
        ),
    ),
    constant=-1.32,
)
_ZMIJEWSKI = weighted_sum(
    "zmijewski",
    (-4.513, RATIOS["net_roa"]),
    (5.679, RATIOS["debt_ratio"]),
    (0.004, RATIOS["current_ratio"]),
    constant=-4.336,
)


def _sample_probability(key: str, probability: Expression) -> tuple[Formula]:
    en, cs = "Probability in the author's sample", "Pravděpodobnost v autorově vzorku"
    return (declare(f"{key}_probability", en, cs, probability, Unit.PERCENT),)


OHLSON = Model(
    _OHLSON,
    Text("Ohlson's O-score", "Ohlsonovo O-skóre"),
    ScoreScale.of(
        lowest(ScoreZone.HEALTHY),
        at_least(OHLSON_CUT_OFF, ScoreZone.GREY),
        above(0, ScoreZone.DISTRESS),
    ),
    family=Family.FOREIGN,
    source="Ohlson (1980)",
    caveat=Text(
        "Fitted on American listed companies of the 1970s, and hard on small ones. Its probability is not a "
        "probability of default for a Czech borrower. Size assumes CZK 23 to the dollar and a price index of 650.",
        "Model vznikl na amerických kotovaných společnostech 70. let a k malým podnikům je přísný. Jeho "
        "pravděpodobnost není pravděpodobností selhání českého dlužníka. Velikost předpokládá kurz 23 Kč za dolar a "
        "cenový index 650.",
    ),
    unconfirmed=Text("The unit of size, and the lower cut-off of 3.8 %.", "Jednotka velikosti a dolní hranice 3,8 %."),
    subscores=_sample_probability("ohlson", logistic(_OHLSON.expression)),
)

ZMIJEWSKI = Model(
    _ZMIJEWSKI,
    Text("Zmijewski's X-score", "Zmijewského model"),
    ScoreScale.of(lowest(ScoreZone.HEALTHY), above(0, ScoreZone.DISTRESS)),
    family=Family.FOREIGN,
    source="Zmijewski (1984)",
    caveat=Text(
        "Fitted on American listed companies, and little more than a measure of debt. Its probability is not a "
        "probability of default for a Czech borrower.",
        "Model vznikl na amerických kotovaných společnostech a měří hlavně zadlužení. Jeho pravděpodobnost není "
        "pravděpodobností selhání českého dlužníka.",
    ),
    subscores=_sample_probability("zmijewski", normal_cdf(_ZMIJEWSKI.expression)),
)
