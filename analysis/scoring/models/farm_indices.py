"""Gurčík's and Chrastinová's indices, both fitted on Slovak farms."""

from analysis.indicators import RATIOS, Unit, line
from analysis.indicators import terms as t
from analysis.scoring.methods import weighted_sum
from analysis.scoring.model import Family, Model
from analysis.scoring.ratios import PRETAX_TO_ASSETS, declare
from analysis.scoring.scale import ScoreScale, ScoreZone, above, at_least, lowest
from analysis.text import Text


def _prosperity(lower: float, upper: float) -> ScoreScale:
    return ScoreScale.of(
        lowest(ScoreZone.DISTRESS, Text("Not prospering", "Neprosperující")),
        above(lower, ScoreZone.GREY, Text("Average", "Průměrný")),
        at_least(upper, ScoreZone.HEALTHY, Text("Prospering", "Prosperující")),
    )


_PRIOR_RESULTS = declare(
    "prior_results_to_assets",
    "Result of prior years / assets",
    "Výsledek minulých let / aktiva",
    line("prior_years_result") / t.TOTAL_ASSETS,
)
_PRETAX_MARGIN = declare(
    "pretax_profit_to_revenues",
    "Profit before tax / revenues",
    "Zisk před zdaněním / výnosy",
    t.PROFIT_BEFORE_TAX / t.REVENUES,
)
_CASH_RETURN = declare("cash_flow_to_assets", "Cash flow / assets", "Cash flow / aktiva", t.CASH_FLOW / t.TOTAL_ASSETS)
_STOCK = declare("inventories_to_revenues", "Inventories / revenues", "Zásoby / výnosy", t.INVENTORIES / t.REVENUES)

GURCIK = Model(
    weighted_sum(
        "gurcik",
        (3.412, _PRIOR_RESULTS),
        (2.226, PRETAX_TO_ASSETS),
        (3.277, _PRETAX_MARGIN),
        (3.149, _CASH_RETURN),
        (-2.063, _STOCK),
    ),
    Text("Gurčík's G-index", "Gurčíkův G-index"),
    _prosperity(-0.6, 1.8),
    family=Family.FARM,
    source="Gurčík (2002); Kalátová (2007)",
    caveat=Text(
        "Fitted on 60 Slovak farms, where prospering meant a return on equity above 8 %. That is strict for Czech "
        "farms.",
        "Index vznikl na 60 slovenských podnicích, kde prosperita znamenala rentabilitu vlastního kapitálu nad 8 %. "
        "Na české zemědělce je to přísné.",
    ),
    edition=Text("2002, with 3.277 as the third weight", "2002, třetí váha 3,277"),
    unconfirmed=Text("All weights; the third is also given as 3.227.", "Všechny váhy; třetí se uvádí také jako 3,227."),
)

_RETURN = declare(
    "chrastinova_return",
    "Net profit / assets, in per cent",
    "Čistý zisk / aktiva v procentech",
    100 * RATIOS["net_roa"],
)
_MARGIN = declare(
    "chrastinova_margin",
    "Net profit / sales, in per cent",
    "Čistý zisk / tržby v procentech",
    100 * RATIOS["net_margin"],
)
_COVER = declare(
    "chrastinova_cover",
    "Cash flow / payables, in per cent",
    "Cash flow / závazky v procentech",
    100 * (t.CASH_FLOW / line("payables")),
)
_DAYS = declare(
    "chrastinova_days",
    "Payables in days of sales",
    "Závazky ve dnech tržeb",
    365 * (line("payables") / t.SALES),
    Unit.DAYS,
)
_DEBT = declare(
    "chrastinova_debt",
    "Liabilities / assets, in per cent",
    "Cizí zdroje / aktiva v procentech",
    100 * RATIOS["debt_ratio"],
)

CHRASTINOVA = Model(
    weighted_sum("chrastinova", (0.37, _RETURN), (0.25, _MARGIN), (0.21, _COVER), (-0.10, _DAYS), (-0.07, _DEBT)),
    Text("Chrastinová's CH-index", "CH-index Chrastinové"),
    _prosperity(-5, 2.5),
    family=Family.FARM,
    source="Chrastinová (1998); Homolková (2020)",
    caveat=Text(
        "An indication only. Payables in days of sales include long-term loans, and swamp the score of any farm that "
        "has borrowed to invest.",
        "Jen orientační. Závazky ve dnech tržeb zahrnují i dlouhodobé úvěry a převáží skóre každého podniku, který "
        "si půjčil na investici.",
    ),
    edition=Text("1998, in per cent and days", "1998, v procentech a dnech"),
    unconfirmed=Text("All weights, and the units of the ratios.", "Všechny váhy i jednotky ukazatelů."),
)
