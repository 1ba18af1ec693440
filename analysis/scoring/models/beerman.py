"""Beerman's discriminant function, for manufacturers."""

from analysis.indicators import RATIOS, Unit, change, line, previous
from analysis.indicators import terms as t
from analysis.scoring.methods import weighted_sum
from analysis.scoring.model import Family, Model
from analysis.scoring.ratios import PRETAX_TO_ASSETS, declare
from analysis.scoring.scale import ScoreScale, ScoreZone, above, lowest
from analysis.text import Text

_TANGIBLE = line("tangible_assets")
_ADDITIONS = declare(
    "beerman_additions",
    "Additions to tangible fixed assets",
    "Přírůstek dlouhodobého hmotného majetku",
    change(_TANGIBLE) + t.DEPRECIATION,
    Unit.AMOUNT,
)
_WEAR = declare(
    "beerman_wear",
    "Depreciation / opening tangible fixed assets and additions",
    "Odpisy / počáteční stav a přírůstek hmotného majetku",
    t.DEPRECIATION / (previous(_TANGIBLE) + _ADDITIONS),
)
_RENEWAL = declare("beerman_renewal", "Additions / depreciation", "Přírůstek / odpisy", _ADDITIONS / t.DEPRECIATION)
_MARGIN = declare(
    "beerman_margin", "Profit before tax / sales", "Zisk před zdaněním / tržby", t.PROFIT_BEFORE_TAX / t.SALES
)
_BANKS = declare(
    "beerman_banks", "Bank loans / liabilities", "Bankovní úvěry / cizí zdroje", t.BANK_LOANS / t.LIABILITIES
)
_STOCK = declare("beerman_stock", "Inventories / sales", "Zásoby / tržby", t.INVENTORIES / t.SALES)
_PROFIT_TO_DEBT = declare(
    "beerman_profit_to_debt",
    "Profit before tax / liabilities",
    "Zisk před zdaněním / cizí zdroje",
    t.PROFIT_BEFORE_TAX / t.LIABILITIES,
)

BEERMAN = Model(
    weighted_sum(
        "beerman",
        (0.217, _WEAR),
        (-0.063, _RENEWAL),
        (0.012, _MARGIN),
        (0.077, _BANKS),
        (-0.105, _STOCK),
        (-0.813, RATIOS["debt_cover"]),
        (0.165, RATIOS["debt_ratio"]),
        (0.161, PRETAX_TO_ASSETS),
        (0.268, RATIOS["asset_turnover"]),
        (0.124, _PROFIT_TO_DEBT),
    ),
    Text("Beerman's function", "Beermanova diskriminační funkce"),
    ScoreScale.of(lowest(ScoreZone.HEALTHY), above(0.31, ScoreZone.DISTRESS)),
    family=Family.FOREIGN,
    source="Beerman, as given by FinAnalysis and Encyklopedia Zarządzania",
    caveat=Text(
        "Meant for manufacturers, not traders. As published, higher profit ratios and faster turnover worsen the "
        "score, so rest no conclusion on it. Additions are the change in tangible fixed assets plus depreciation.",
        "Určena pro výrobní podniky, ne pro obchod. Ve zveřejněné podobě vyšší rentabilita i rychlejší obrat skóre "
        "zhoršují, proto o ni neopírejte žádný závěr. Přírůstek je změna hmotného majetku zvýšená o odpisy.",
    ),
    unconfirmed=Text(
        "The tenth ratio and the definition of cash flow. The weights and the limit rest on one source each.",
        "Desátý ukazatel a definice cash flow. Váhy i hranice se opírají vždy o jediný zdroj.",
    ),
)
