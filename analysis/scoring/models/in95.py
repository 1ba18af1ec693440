"""The Neumaiers' creditor index IN95, with the weights of the whole economy and of the company's sector."""

import csv
from dataclasses import dataclass, replace
from importlib.resources import files

from analysis.indicators import RATIOS, Formula, Reason, ReasonKind, unless
from analysis.indicators.engine.expressions import Operand
from analysis.scoring.expressions import LookUp
from analysis.scoring.methods import ScoringMethod, weighted_sum
from analysis.scoring.model import Family, Model
from analysis.scoring.ratios import ASSETS_TO_LIABILITIES, CAPPED_COVER, declare
from analysis.scoring.scale import ScoreScale
from analysis.scoring.sectors import Sector, nace_digits, sector_of
from analysis.text import Text


@dataclass(frozen=True, slots=True)
class _Weights:
    sector: Text
    values: dict[str, float]
    confirmed: bool


def _read_weights() -> dict[str, _Weights]:
    """By the first digits of a CZ-NACE code; the whole economy is under the empty string."""
    table = files("analysis.scoring").joinpath("data/in95_weights.csv").read_text(encoding="utf-8")
    return {
        prefix: _Weights(
            Text(row["en"], row["cs"]),
            {name: float(row[name]) for name in ("v1", "v3", "v4", "v6")},
            row["confirmed"] == "yes",
        )
        for row in csv.DictReader(table.splitlines())
        for prefix in row["nace"].split(" ")
    }


_WEIGHTS = _read_weights()
_WHOLE_ECONOMY = _WEIGHTS.pop("").values
_NO_NACE = Reason(ReasonKind.UNKNOWN, Text("Not known: the CZ-NACE code.", "Chybí údaj: kód CZ-NACE."), "nace")
_NO_WEIGHTS = Reason(
    ReasonKind.NOT_MEANINGFUL,
    Text("This sector has no usable weights of its own.", "Toto odvětví nemá použitelné vlastní váhy."),
)
_NOT_FOR_FINANCE = Text("The index is not meant for financial firms.", "Index není určen pro finanční společnosti.")
_IS_FINANCIAL = LookUp(
    "nace", lambda nace: float(sector_of(nace) is Sector.FINANCE), Text("a financial firm", "finanční společnost")
)


def _weights_of(nace: str) -> _Weights | None:
    digits = nace_digits(nace)
    return _WEIGHTS.get(digits[:3]) or _WEIGHTS.get(digits[:2])


def _sector_weight(name: str) -> Formula:
    def choose(nace: str) -> float | Reason:
        weights = _weights_of(nace)
        return weights.values[name] if weights else _NO_WEIGHTS if nace else _NO_NACE

    looked_up = LookUp("nace", choose, Text("by the CZ-NACE code", "podle kódu CZ-NACE"))
    return declare(f"in95_{name}", f"Sector weight {name.upper()}", f"Odvětvová váha {name.upper()}", looked_up)


def _describe_weights(nace: str) -> Text | None:
    weights = _weights_of(nace)
    if weights is None:
        return None
    confirmed = Text("Weights for {sector}.", "Váhy pro odvětví: {sector}.")
    unconfirmed = Text("Weights for {sector}; unconfirmed.", "Váhy pro odvětví: {sector}; nejsou ověřeny.")
    return (confirmed if weights.confirmed else unconfirmed).format(sector=weights.sector)


def _method(key: str, v1: Operand, v3: Operand, v4: Operand, v6: Operand) -> ScoringMethod:
    method = weighted_sum(
        key,
        (v1, ASSETS_TO_LIABILITIES),
        (0.11, CAPPED_COVER),
        (v3, RATIOS["roa"]),
        (v4, RATIOS["asset_turnover"]),
        (0.10, RATIOS["current_ratio"]),
        (-v6, RATIOS["overdue_ratio"]),
    )
    guard = (_IS_FINANCIAL, ReasonKind.NOT_MEANINGFUL, _NOT_FOR_FINANCE)
    return replace(method, expression=unless(method.expression, guard))


_SOURCE = "Neumaierová, Neumaier (2002); Kalátová (2007); Homolková (2020)"
_CAVEAT = Text(
    "Its weights reflect the Czech economy of the mid-1990s, with its high interest rates and unpaid invoices. "
    "It is not meant for financial firms. Interest cover is capped at 9, as its authors later advised.",
    "Váhy odrážejí českou ekonomiku poloviny 90. let s vysokými úroky a druhotnou platební neschopností. "
    "Není určen pro finanční společnosti. Úrokové krytí je omezeno na 9, jak autoři později doporučili.",
)

IN95 = Model(
    _method("in95", **_WHOLE_ECONOMY),
    Text("IN95 index, whole economy", "Index IN95, celá ekonomika"),
    ScoreScale.grey_between(1, 2),
    family=Family.CZECH,
    source=_SOURCE,
    caveat=_CAVEAT,
)

IN95_SECTOR = Model(
    _method("in95_sector", **{name: _sector_weight(name) for name in _WHOLE_ECONOMY}),
    Text("IN95 index, sector weights", "Index IN95, odvětvové váhy"),
    ScoreScale.grey_between(1, 2),
    family=Family.CZECH,
    source=_SOURCE,
    caveat=_CAVEAT,
    unconfirmed=Text(
        "The weights of all sectors but agriculture and fishing. Refining takes those of manufacturing and trade has "
        "none, because the circulating rows look misprinted.",
        "Váhy všech odvětví kromě zemědělství a rybolovu. Rafinerie přebírají váhy zpracovatelského průmyslu a obchod "
        "žádné nemá, protože publikované řádky vypadají jako tisková chyba.",
    ),
    evidence=Text(
        "Czech, with weights for farming; recommended for growers by Homolková (2020), on two companies only.",
        "Český index s vahami pro zemědělství; pro pěstitele jej doporučuje Homolková (2020), ovšem jen podle dvou "
        "podniků.",
    ),
    confirmed_in=frozenset({Sector.AGRICULTURE}),
    leads_in=frozenset({Sector.AGRICULTURE}),
    sector_note=_describe_weights,
)
