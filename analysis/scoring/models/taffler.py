"""Taffler's three forms, which share their first three ratios."""

from analysis.indicators import RATIOS, Unit
from analysis.indicators import terms as t
from analysis.scoring.methods import weighted_sum
from analysis.scoring.model import Family, Model
from analysis.scoring.ratios import CASH_OPERATING_COSTS, PRETAX_TO_SHORT_TERM, declare
from analysis.scoring.scale import ScoreScale, ScoreZone, at_least, lowest
from analysis.text import Text

_CURRENT_TO_LIABILITIES = declare(
    "current_assets_to_liabilities",
    "Current assets / liabilities",
    "Oběžná aktiva / cizí zdroje",
    t.CURRENT_ASSETS / t.LIABILITIES,
)
_NO_CREDIT_YEARS = declare(
    "no_credit_interval",
    "Cash less short-term liabilities / operating costs",
    "Peníze minus krátkodobé závazky / provozní náklady",
    (t.CASH - t.SHORT_TERM_LIABILITIES) / CASH_OPERATING_COSTS,
)
_NO_CREDIT_DAYS = declare(
    "no_credit_days",
    "No-credit interval",
    "Interval bez úvěru",
    360 * ((t.WORKING_CAPITAL - t.INVENTORIES) / CASH_OPERATING_COSTS),
    Unit.DAYS,
)
_POSITIVE_IS_SOUND = ScoreScale.of(lowest(ScoreZone.DISTRESS), at_least(0, ScoreZone.HEALTHY))

TAFFLER_MODIFIED = Model(
    weighted_sum(
        "taffler_modified",
        (0.53, PRETAX_TO_SHORT_TERM),
        (0.13, _CURRENT_TO_LIABILITIES),
        (0.18, RATIOS["short_term_debt_ratio"]),
        (0.16, RATIOS["asset_turnover"]),
    ),
    Text("Taffler, modified", "Tafflerův model, modifikovaný"),
    ScoreScale.grey_between(0.2, 0.3),
    family=Family.DISCRIMINANT,
    source="Taffler, Tisshaw (1977); Vacínová (2018)",
    caveat=Text(
        "Lenient: short-term debt and turnover raise the score, so even a company with negative equity can pass.",
        "Model je mírný: krátkodobé dluhy i obrat skóre zvyšují, takže jím projde i podnik se záporným vlastním "
        "kapitálem.",
    ),
    edition=Text("The form usual in Czech textbooks", "Podoba obvyklá v českých učebnicích"),
    evidence=Text(
        "The weakest of the classic models on Polish and Slovak companies, and weak on Czech ones (Machek 2014).",
        "Na polských a slovenských podnicích nejslabší z klasických modelů, slabý i na českých (Machek 2014).",
    ),
)

TAFFLER_1977 = Model(
    weighted_sum(
        "taffler_1977",
        (0.53, PRETAX_TO_SHORT_TERM),
        (0.13, _CURRENT_TO_LIABILITIES),
        (0.18, RATIOS["short_term_debt_ratio"]),
        (0.16, _NO_CREDIT_YEARS),
    ),
    Text("Taffler, 1977", "Tafflerův model, 1977"),
    _POSITIVE_IS_SOUND,
    family=Family.DISCRIMINANT,
    source="Taffler, Tisshaw (1977); Vokáčová (2014)",
    caveat=Text(
        "Fitted on British listed companies. It has no grey zone, and seldom falls below zero without a heavy loss.",
        "Model vznikl na britských kotovaných společnostech. Nemá šedou zónu a bez velké ztráty klesne pod nulu jen "
        "zřídka.",
    ),
)

TAFFLER_1983 = Model(
    weighted_sum(
        "taffler_1983",
        (12.18, PRETAX_TO_SHORT_TERM),
        (2.5, _CURRENT_TO_LIABILITIES),
        (-10.68, RATIOS["short_term_debt_ratio"]),
        (0.029, _NO_CREDIT_DAYS),
        constant=3.2,
    ),
    Text("Taffler, 1983", "Tafflerův model, 1983"),
    _POSITIVE_IS_SOUND,
    family=Family.DISCRIMINANT,
    source="Taffler (1983); Vacínová (2018)",
    caveat=Text(
        "Fitted on British listed industrial companies. A negative score means a resemblance to those that failed; "
        "most such companies survive.",
        "Model vznikl na britských kotovaných průmyslových podnicích. Záporné skóre znamená podobnost s těmi, které "
        "zkrachovaly; většina takových podniků přežije.",
    ),
    unconfirmed=Text(
        "The definition of the no-credit interval, and the cut-off.", "Definice intervalu bez úvěru a hranice pásem."
    ),
)
