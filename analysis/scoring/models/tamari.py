"""Tamari's risk index, which marks four of its six ratios against the industry's quartiles."""

from analysis.indicators import RATIOS, Formula, InputQuantity, Unit, first_known, scale, where
from analysis.indicators import terms as t
from analysis.scoring.expressions import recent
from analysis.scoring.methods import ScorePart, add, point_scale, points
from analysis.scoring.model import Family, Model
from analysis.scoring.ratios import declare
from analysis.scoring.scale import ScoreScale, ScoreZone, at_least, lowest
from analysis.text import Text

PROFITABLE_YEARS = 5
QUARTILES = {
    "q1": Text("{ratio}: industry's lower quartile", "{ratio}: dolní kvartil odvětví"),
    "median": Text("{ratio}: industry's median", "{ratio}: medián odvětví"),
    "q3": Text("{ratio}: industry's upper quartile", "{ratio}: horní kvartil odvětví"),
}
_WORKING_CAPITAL_TURNOVER = declare(
    "working_capital_turnover", "Working capital turnover", "Obrat pracovního kapitálu", t.SALES / t.WORKING_CAPITAL
)
QUARTILE_RATIOS = (
    RATIOS["roa"],
    RATIOS["inventory_turnover"],
    RATIOS["receivables_turnover"],
    _WORKING_CAPITAL_TURNOVER,
)


def quartile_key(ratio_key: str, quartile: str) -> str:
    return f"industry_{ratio_key}_{quartile}"


def _quartiles(measured: Formula) -> list[InputQuantity]:
    return [
        InputQuantity(quartile_key(measured.key, quartile), name.format(ratio=measured.name), measured.unit)
        for quartile, name in QUARTILES.items()
    ]


def _among_peers(turnover: Formula) -> ScorePart:
    q1, median, q3 = _quartiles(turnover)
    earned = scale(turnover, [(">", q3, 10), (">", median, 6), (">", q1, 3)], 0)
    return ScorePart(turnover, earned, most=10, target=Text("above the upper quartile", "nad horním kvartilem"))


_PROFITABLE = declare(
    "profitable_years",
    "Profitable years among the last five on file",
    "Ziskové roky z posledních pěti doložených",
    add([first_known(made_profit, 0) for made_profit in recent(t.NET_PROFIT > 0, PROFITABLE_YEARS)]),
    Unit.COUNT,
)


def _profit_record() -> ScorePart:
    _, median, q3 = _quartiles(RATIOS["roa"])
    earned = where(_PROFITABLE >= PROFITABLE_YEARS, 15, 0) + scale(RATIOS["roa"], [(">", q3, 10), (">", median, 5)], 0)
    target = Text("five profitable years, above the upper quartile", "pět ziskových let a nad horním kvartilem")
    return ScorePart(RATIOS["roa"], earned, most=25, target=target)


# Sales with nothing tied up are the fastest turnover there is; no working capital is a weakness.
_NOTHING_TIED_UP = where(t.SALES > 0, 10, 0)

_METHOD = point_scale(
    "tamari",
    points(
        RATIOS["financial_independence"],
        [(">", 0.5, 25), (">", 0.4, 20), (">", 0.3, 15), (">", 0.2, 10), (">", 0.1, 5)],
        0,
    ),
    _profit_record(),
    points(RATIOS["current_ratio"], [(">", 2, 20), (">", 1.5, 15), (">", 1.1, 10), (">", 0.5, 5)], 0),
    _among_peers(RATIOS["inventory_turnover"]).unless(t.INVENTORIES <= 0, _NOTHING_TIED_UP),
    _among_peers(RATIOS["receivables_turnover"]).unless(t.RECEIVABLES <= 0, _NOTHING_TIED_UP),
    _among_peers(_WORKING_CAPITAL_TURNOVER).unless(t.WORKING_CAPITAL <= 0, 0),
)
_AT_LEAST = add([first_known(term.contribution, 0, approximate=False) for term in _METHOD.terms])
_AT_MOST = add([first_known(term.contribution, term.most or 0, approximate=False) for term in _METHOD.terms])

TAMARI = Model(
    _METHOD,
    Text("Tamari's risk index", "Tamariho index rizika"),
    ScoreScale.of(lowest(ScoreZone.DISTRESS), at_least(30, ScoreZone.GREY), at_least(60, ScoreZone.HEALTHY)),
    family=Family.POINTS,
    source="Tamari (1966); Vokáčová (2014); Homolková (2020)",
    unit=Unit.POINTS,
    caveat=Text(
        "It needs a benchmark with quartiles of return on assets and of three turnovers, and so departs from its "
        "sources: Tamari sets the value of production against inventories and working capital, where sales stand "
        "here. Both theses take production consumption instead, set it against work in progress alone rather than "
        "all inventories, and so get other points. With fewer than five years on file, "
        "the 15 points for a profit record cannot be earned.",
        "Vyžaduje odvětvové kvartily rentability aktiv a tří obratovostí, a proto se od předloh liší: Tamari "
        "poměřuje se zásobami a pracovním kapitálem hodnotu výroby, kterou zde zastupují tržby. Obě práce místo ní "
        "berou výkonovou spotřebu a místo všech zásob jen nedokončenou výrobu, takže docházejí k jiným bodům. "
        "Není-li doloženo pět let, nelze získat 15 bodů za trvalou ziskovost.",
    ),
    unconfirmed=Text("The point tables.", "Bodovací tabulky."),
    subscores=(
        declare(
            "tamari_at_least",
            "Points if all that is unknown earns none",
            "Body, nezískají-li neznámé ukazatele nic",
            _AT_LEAST,
            Unit.POINTS,
        ),
        declare(
            "tamari_at_most",
            "Points if all that is unknown earns full marks",
            "Body, získají-li neznámé ukazatele plný počet",
            _AT_MOST,
            Unit.POINTS,
        ),
    ),
)
