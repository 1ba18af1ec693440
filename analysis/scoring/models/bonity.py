"""Index bonity, the discriminant function of the German-speaking countries."""

from analysis.indicators import RATIOS, Unit, first_known
from analysis.indicators import terms as t
from analysis.scoring.methods import weighted_sum
from analysis.scoring.model import Family, Model
from analysis.scoring.models.evidence import TESTED_ABROAD
from analysis.scoring.ratios import ASSETS_TO_LIABILITIES, PRETAX_TO_ASSETS, declare
from analysis.scoring.scale import ScoreScale, ScoreZone, above, at_least, lowest
from analysis.scoring.sectors import NON_FINANCIAL
from analysis.text import Text

_OUTPUT = declare(
    "output_or_sales", "Output, or else sales", "Výkony, případně tržby", first_known(t.OUTPUT, t.SALES), Unit.AMOUNT
)

INDEX_BONITY = Model(
    weighted_sum(
        "index_bonity",
        (1.5, RATIOS["debt_cover"]),
        (0.08, ASSETS_TO_LIABILITIES),
        (10.0, PRETAX_TO_ASSETS),
        (
            5.0,
            declare(
                "pretax_profit_to_output",
                "Profit before tax / output",
                "Zisk před zdaněním / výkony",
                t.PROFIT_BEFORE_TAX / _OUTPUT,
            ),
        ),
        (0.3, declare("inventories_to_output", "Inventories / output", "Zásoby / výkony", t.INVENTORIES / _OUTPUT)),
        (0.1, declare("output_to_assets", "Output / assets", "Výkony / aktiva", _OUTPUT / t.TOTAL_ASSETS)),
    ),
    Text("Creditworthiness index (index bonity)", "Index bonity"),
    ScoreScale.of(
        lowest(ScoreZone.DISTRESS, Text("Extremely bad", "Extrémně špatná")),
        at_least(-2, ScoreZone.DISTRESS, Text("Very bad", "Velmi špatná")),
        at_least(-1, ScoreZone.DISTRESS, Text("Bad", "Špatná")),
        at_least(0, ScoreZone.GREY, Text("Some problems", "Určité problémy")),
        above(1, ScoreZone.HEALTHY, Text("Good", "Dobrá")),
        above(2, ScoreZone.HEALTHY, Text("Very good", "Velmi dobrá")),
        above(3, ScoreZone.HEALTHY, Text("Extremely good", "Extrémně dobrá")),
    ),
    family=Family.DISCRIMINANT,
    source="Vokáčová (2014)",
    caveat=Text(
        "Profit drives it, so a one-off gain or loss moves it a long way. Unsold stock raises the score. Output here "
        "includes sales of goods, so that traders can be scored.",
        "Rozhoduje zisk, takže jednorázový výnos či ztráta index výrazně posune. Neprodané zásoby skóre zvyšují. "
        "Výkony zde zahrnují i tržby za zboží, aby šlo hodnotit také obchodníky.",
    ),
    evidence=TESTED_ABROAD,
    leads_in=NON_FINANCIAL,
)
