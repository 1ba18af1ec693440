"""Saifullin and Kadykov's rating number, and Belikov and Davydova's Irkutsk model."""

from analysis.indicators import RATIOS, average, first_known
from analysis.indicators import terms as t
from analysis.scoring.methods import weighted_sum
from analysis.scoring.model import Family, Model
from analysis.scoring.ratios import OPERATING_OUTLAY, declare
from analysis.scoring.scale import ScoreScale, ScoreZone, above, at_least, lowest
from analysis.text import Text

_OWN_WORKING_CAPITAL = declare(
    "own_working_capital_cover",
    "Equity less fixed assets / current assets",
    "Vlastní kapitál minus stálá aktiva / oběžná aktiva",
    (t.EQUITY - t.FIXED_ASSETS) / t.CURRENT_ASSETS,
)
_MEAN_ASSET_TURNOVER = declare(
    "sales_to_mean_assets",
    "Sales / mean assets",
    "Tržby / průměrná aktiva",
    t.SALES / first_known(average(t.TOTAL_ASSETS), t.TOTAL_ASSETS),
)
_OPERATING_MARGIN = declare(
    "operating_result_to_sales", "Operating result / sales", "Provozní výsledek / tržby", t.OPERATING_RESULT / t.SALES
)
_PROFIT_TO_COSTS = declare(
    "net_profit_to_costs",
    "Net profit / operating costs",
    "Čistý zisk / provozní náklady",
    t.NET_PROFIT / OPERATING_OUTLAY,
)

SAIFULLIN_KADYKOV = Model(
    weighted_sum(
        "saifullin_kadykov",
        (2.0, _OWN_WORKING_CAPITAL),
        (0.1, RATIOS["current_ratio"]),
        (0.08, _MEAN_ASSET_TURNOVER),
        (0.45, _OPERATING_MARGIN),
        (1.0, RATIOS["roe"]),
    ),
    Text("Saifullin–Kadykov rating", "Model Sajfullina a Kadykova"),
    ScoreScale.of(
        lowest(ScoreZone.DISTRESS, Text("High risk", "Vysoké riziko")),
        at_least(1, ScoreZone.HEALTHY, Text("Low risk", "Nízké riziko")),
    ),
    family=Family.FOREIGN,
    source="Saifullin, Kadykov; Homolková (2020)",
    caveat=Text(
        "Built from Russian norms, not from failures. It fails most companies that finance fixed assets with "
        "long-term loans.",
        "Vychází z ruských normativů, nikoli z úpadků. Propadne v něm většina podniků, které financují stálá aktiva "
        "dlouhodobým úvěrem.",
    ),
    unconfirmed=Text("The definitions of the ratios.", "Definice ukazatelů."),
)

BELIKOV_DAVYDOVA = Model(
    weighted_sum(
        "belikov_davydova",
        (8.38, RATIOS["working_capital_to_assets"]),
        (1.0, RATIOS["roe"]),
        (0.054, RATIOS["asset_turnover"]),
        (0.63, _PROFIT_TO_COSTS),
    ),
    Text("Belikov–Davydova (Irkutsk) model", "Irkutský model Belikova a Davydovové"),
    ScoreScale.of(
        lowest(ScoreZone.DISTRESS, Text("Highest risk", "Nejvyšší riziko")),
        at_least(0, ScoreZone.DISTRESS, Text("High risk", "Vysoké riziko")),
        at_least(0.18, ScoreZone.GREY, Text("Medium risk", "Střední riziko")),
        above(0.32, ScoreZone.HEALTHY, Text("Low risk", "Nízké riziko")),
        above(0.42, ScoreZone.HEALTHY, Text("Minimal risk", "Minimální riziko")),
    ),
    family=Family.FOREIGN,
    source="Davydova, Belikov (1999); Homolková (2020)",
    caveat=Text(
        "Made for Russian companies of the 1990s. Working capital of about 5 % of assets reaches the best class on "
        "its own.",
        "Sestaven pro ruské podniky 90. let. Pracovní kapitál kolem 5 % aktiv sám stačí na nejlepší třídu.",
    ),
    unconfirmed=Text(
        "The first ratio: some sources take current assets for working capital.",
        "První ukazatel: některé zdroje místo pracovního kapitálu dosazují oběžná aktiva.",
    ),
)
