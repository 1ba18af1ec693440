"""Beneish's M-score: a warning that profit may have been manipulated, not a measure of solvency."""

from analysis.indicators import Expression, Formula, annualised, line, previous
from analysis.indicators import terms as t
from analysis.scoring.expressions import IndexOrOne
from analysis.scoring.methods import weighted_sum
from analysis.scoring.model import Family, Model
from analysis.scoring.ratios import declare
from analysis.scoring.scale import ScoreScale, ScoreZone, above, lowest
from analysis.text import Text


def _index(key: str, en: str, cs: str, measured: Expression, *, falling_warns: bool = False) -> Formula:
    index = previous(measured) / measured if falling_warns else measured / previous(measured)
    return declare(f"beneish_{key}", en, cs, IndexOrOne(index))


# A statement by nature has no cost of sales or selling costs, so the nearest lines stand for them.
_GROSS_MARGIN = (t.SALES - line("cost_of_goods_sold") - line("materials_and_energy")) / t.SALES
_OVERHEADS = (line("services") + t.PERSONNEL_COSTS) / t.SALES
_SOFT_ASSETS = (
    t.TOTAL_ASSETS - t.CURRENT_ASSETS - line("tangible_assets") - line("long_term_investments")
) / t.TOTAL_ASSETS
_DEPRECIATION_RATE = annualised(t.DEPRECIATION) / (line("tangible_assets") + annualised(t.DEPRECIATION))
_LEVERAGE = (t.SHORT_TERM_LIABILITIES + t.LONG_TERM_LIABILITIES) / t.TOTAL_ASSETS
# These two have no neutral stand-in: without them there is nothing to test.
_GROWTH = declare("beneish_sgi", "Sales index", "Index tržeb", t.SALES / previous(t.SALES))
_ACCRUALS = declare(
    "beneish_tata",
    "Profit not backed by cash / assets",
    "Zisk nekrytý penězi / aktiva",
    (t.NET_PROFIT - t.OPERATING_CASH_FLOW) / t.TOTAL_ASSETS,
)

BENEISH = Model(
    weighted_sum(
        "beneish",
        (0.920, _index("dsri", "Index of receivables to sales", "Index pohledávek k tržbám", t.RECEIVABLES / t.SALES)),
        (
            0.528,
            _index(
                "gmi", "Index of falling gross margin", "Index poklesu hrubé marže", _GROSS_MARGIN, falling_warns=True
            ),
        ),
        (0.404, _index("aqi", "Index of soft assets", "Index méně kvalitních aktiv", _SOFT_ASSETS)),
        (0.892, _GROWTH),
        (
            0.115,
            _index(
                "depi",
                "Index of slowing depreciation",
                "Index zpomalení odpisů",
                _DEPRECIATION_RATE,
                falling_warns=True,
            ),
        ),
        (-0.172, _index("sgai", "Index of overheads to sales", "Index režie k tržbám", _OVERHEADS)),
        (4.679, _ACCRUALS),
        (-0.327, _index("lvgi", "Index of debt", "Index zadlužení", _LEVERAGE)),
        constant=-4.84,
    ),
    Text("Beneish M-score", "Beneishovo M-skóre"),
    ScoreScale.of(
        lowest(ScoreZone.HEALTHY, Text("No warning", "Bez varování")),
        above(-1.78, ScoreZone.GREY, Text("Check the accounts", "Prověřte účetnictví")),
    ),
    family=Family.ACCOUNTS,
    source="Beneish (1999)",
    caveat=Text(
        "A reason to ask questions, not evidence of manipulation, and no measure of solvency. Fast growth sets it "
        "off, and so can a jump in a tiny item. An index that cannot be computed counts as 1 and is marked "
        "approximate.",
        "Důvod k otázkám, nikoli důkaz manipulace ani měřítko solventnosti. Spustí jej rychlý růst i skok v nepatrné "
        "položce. Index, který nelze spočítat, se bere jako 1 a je označen jako přibližný.",
    ),
)
