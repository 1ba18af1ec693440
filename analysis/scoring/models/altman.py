"""Altman's Z-scores for listed, private and non-manufacturing companies."""

from analysis.indicators import RATIOS
from analysis.indicators import terms as t
from analysis.scoring.methods import weighted_sum
from analysis.scoring.model import Family, Model
from analysis.scoring.models.evidence import BEST_ON_CZECH, TESTED_ABROAD
from analysis.scoring.ratios import RETAINED_TO_ASSETS, declare
from analysis.scoring.scale import ScoreScale
from analysis.scoring.sectors import Sector
from analysis.text import Text

_MARKET_VALUE_TO_LIABILITIES = declare(
    "market_value_to_liabilities",
    "Market value of equity / liabilities",
    "Tržní hodnota vlastního kapitálu / cizí zdroje",
    RATIOS["market_value_of_equity"] / t.LIABILITIES,
)

ALTMAN_PRIVATE = Model(
    weighted_sum(
        "altman_private",
        (0.717, RATIOS["working_capital_to_assets"]),
        (0.847, RETAINED_TO_ASSETS),
        (3.107, RATIOS["roa"]),
        (0.420, RATIOS["financial_independence"]),
        (0.998, RATIOS["asset_turnover"]),
    ),
    Text("Altman Z′, private firms", "Altman Z′, neobchodované podniky"),
    ScoreScale.grey_between(1.23, 2.90),
    family=Family.DISCRIMINANT,
    source="Altman (1983); Svobodová (2013); Vacínová (2018)",
    caveat=Text(
        "Fitted on American manufacturers of the 1960s. It rewards fast asset turnover, so it favours traders and "
        "is hard on companies that own much property.",
        "Model vznikl na amerických výrobních podnicích 60. let. Odměňuje rychlý obrat aktiv, takže nadhodnocuje "
        "obchodníky a je přísný na podniky s velkým majetkem.",
    ),
    edition=Text(
        "1983. Svobodová (2013) calls it ZETA; Altman's own ZETA of 1977 is another model.",
        "1983. Svobodová (2013) jej nazývá ZETA; Altmanův vlastní model ZETA z roku 1977 je jiný.",
    ),
    evidence=BEST_ON_CZECH,
    leads_in=frozenset({Sector.INDUSTRY, Sector.AGRICULTURE, Sector.UNKNOWN}),
)

ALTMAN_NONMANUFACTURING = Model(
    weighted_sum(
        "altman_nonmanufacturing",
        (6.56, RATIOS["working_capital_to_assets"]),
        (3.26, RETAINED_TO_ASSETS),
        (6.72, RATIOS["roa"]),
        (1.05, RATIOS["financial_independence"]),
    ),
    Text("Altman Z″, non-manufacturing", "Altman Z″, nevýrobní podniky"),
    ScoreScale.grey_between(1.10, 2.60),
    family=Family.DISCRIMINANT,
    source="Altman (1983); Vacínová (2018)",
    caveat=Text(
        "It leaves out asset turnover so that sectors compare, and leans on working capital: one loan that falls due "
        "within a year can move it by a whole zone.",
        "Vynechává obrat aktiv, aby byla odvětví srovnatelná, a stojí na pracovním kapitálu: jediný úvěr splatný do "
        "roka jej může posunout o celé pásmo.",
    ),
    evidence=TESTED_ABROAD,
    leads_in=frozenset({Sector.OTHER, Sector.UNKNOWN}),
)

ALTMAN_LISTED = Model(
    weighted_sum(
        "altman_listed",
        (1.2, RATIOS["working_capital_to_assets"]),
        (1.4, RETAINED_TO_ASSETS),
        (3.3, RATIOS["roa"]),
        (0.6, _MARKET_VALUE_TO_LIABILITIES),
        (1.0, RATIOS["asset_turnover"]),
    ),
    Text("Altman Z, listed firms", "Altman Z, obchodované podniky"),
    ScoreScale.grey_between(1.81, 2.99),
    family=Family.DISCRIMINANT,
    source="Altman (1968); Vacínová (2018)",
    caveat=Text(
        "Only for manufacturers whose shares are traded. The price of a thinly traded share says little about the "
        "value of the company.",
        "Jen pro výrobní podniky s obchodovanými akciemi. Kurz málo obchodované akcie o hodnotě podniku mnoho neříká.",
    ),
)
