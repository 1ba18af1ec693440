"""The Neumaiers' indices IN99, IN01 and IN05, fitted on Czech industrial companies."""

from analysis.indicators import RATIOS
from analysis.scoring.methods import weighted_sum
from analysis.scoring.model import Family, Model
from analysis.scoring.models.evidence import BEST_ON_CZECH
from analysis.scoring.ratios import ASSETS_TO_LIABILITIES, CAPPED_COVER, REVENUES_TO_ASSETS
from analysis.scoring.scale import ScoreScale, ScoreZone, above, at_least, lowest
from analysis.scoring.sectors import NON_FINANCIAL
from analysis.text import Text

IN05 = Model(
    weighted_sum(
        "in05",
        (0.13, ASSETS_TO_LIABILITIES),
        (0.04, CAPPED_COVER),
        (3.97, RATIOS["roa"]),
        (0.21, REVENUES_TO_ASSETS),
        (0.09, RATIOS["current_ratio"]),
    ),
    Text("IN05 index", "Index IN05"),
    ScoreScale.grey_between(0.9, 1.6),
    family=Family.CZECH,
    source="Neumaierová, Neumaier (2005); Svobodová (2013)",
    caveat=Text(
        "Fitted on Czech industrial companies in 2004, and strict: many that it flags go on trading. Interest cover "
        "has no floor, so a loss beside very small interest can swamp the score.",
        "Index vznikl na českých průmyslových podnicích roku 2004 a je přísný: mnohé jím označené podniky dál "
        "fungují. Úrokové krytí nemá dolní mez, takže ztráta při nepatrných úrocích může skóre zcela převážit.",
    ),
    evidence=BEST_ON_CZECH,
    leads_in=NON_FINANCIAL,
)

IN01 = Model(
    weighted_sum(
        "in01",
        (0.13, ASSETS_TO_LIABILITIES),
        (0.04, CAPPED_COVER),
        (3.92, RATIOS["roa"]),
        (0.21, REVENUES_TO_ASSETS),
        (0.09, RATIOS["current_ratio"]),
    ),
    Text("IN01 index", "Index IN01"),
    ScoreScale.grey_between(0.75, 1.77),
    family=Family.CZECH,
    source="Neumaierová, Neumaier (2002); Kalátová (2007)",
    caveat=Text(
        "Superseded by IN05, which differs in one weight and in its zones. Interest cover is capped at 9, as its "
        "authors later advised.",
        "Nahradil jej index IN05, který se liší jednou vahou a hranicemi pásem. Úrokové krytí je omezeno na 9, jak "
        "autoři později doporučili.",
    ),
)

IN99 = Model(
    weighted_sum(
        "in99",
        (-0.017, ASSETS_TO_LIABILITIES),
        (4.573, RATIOS["roa"]),
        (0.481, REVENUES_TO_ASSETS),
        (0.015, RATIOS["current_ratio"]),
    ),
    Text("IN99 index", "Index IN99"),
    ScoreScale.of(
        lowest(ScoreZone.DISTRESS, Text("Negative economic profit", "Záporný ekonomický zisk")),
        at_least(0.684, ScoreZone.GREY, Text("Problems dominate", "Převažují problémy")),
        at_least(1.089, ScoreZone.GREY, Text("Undecided", "Nerozhodná situace")),
        at_least(1.420, ScoreZone.GREY, Text("Not bad", "Situace není špatná")),
        above(2.070, ScoreZone.HEALTHY, Text("Positive economic profit", "Kladný ekonomický zisk")),
    ),
    family=Family.CZECH,
    source="Neumaierová, Neumaier (2002); Homolková (2020)",
    caveat=Text(
        "An owner's measure: it asks whether the company earns its cost of equity, not whether it will repay. A safe "
        "company with little debt often scores low.",
        "Pohled vlastníka: ptá se, zda podnik vydělá na náklady vlastního kapitálu, nikoli zda bude splácet. Bezpečný "
        "podnik s malým dluhem v něm často dopadá špatně.",
    ),
    evidence=Text(
        "Among the three best on Czech companies (Machek 2014).",
        "Na českých podnicích patří ke třem nejlepším (Machek 2014).",
    ),
)
