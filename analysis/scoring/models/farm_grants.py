"""The state's tests of financial health for farms that apply for a grant, in two past editions."""

from collections.abc import Sequence
from dataclasses import replace

from analysis.indicators import Expression, Formula, Unit, change, line, payback, previous, rounded, standard, where
from analysis.indicators import terms as t
from analysis.scoring.expressions import RecentMean, recent
from analysis.scoring.methods import ScorePart, ScoringMethod, point_scale, points
from analysis.scoring.model import Family, Model
from analysis.scoring.ratios import declare
from analysis.scoring.scale import ScoreScale, ScoreZone, above, lowest
from analysis.text import Text

AVERAGED_YEARS = 3

_RESULT = declare(
    "operating_result_before_allowances",
    "Operating result before provisions and allowances",
    "Provozní výsledek před rezervami a opravnými položkami",
    t.OPERATING_RESULT + line("operating_value_adjustments") - t.DEPRECIATION + line("operating_provisions"),
    Unit.AMOUNT,
)
_RETURN = declare(
    "grant_return",
    "Adjusted operating result / assets",
    "Upravený provozní výsledek / aktiva",
    _RESULT / t.TOTAL_ASSETS,
    Unit.PERCENT,
)
_LONG_TERM_RETURN = declare(
    "long_term_profitability",
    "Long-term profitability",
    "Dlouhodobá rentabilita",
    standard(t.RETAINED_EARNINGS) / t.TOTAL_ASSETS,
    Unit.PERCENT,
)
_VALUE_ADDED = declare(
    "value_added_to_inputs",
    "Value added / inputs",
    "Přidaná hodnota / vstupy",
    t.VALUE_ADDED / line("production_consumption"),
    Unit.PERCENT,
)
_COVER = declare(
    "grant_interest_cover",
    "Adjusted operating result / interest",
    "Upravený provozní výsledek / úroky",
    _RESULT / t.INTEREST_EXPENSE,
)
_FREE_CAPITAL = t.WORKING_CAPITAL + line("accrued_assets") - line("accrued_liabilities")
_QUICK_ASSETS = line("short_term_receivables") - line("short_term_estimated_receivables") + t.CASH
_DUE_SOON = t.SHORT_TERM_LIABILITIES - line("short_term_estimated_payables")
_NOT_ELIGIBILITY = Text(
    "A past edition of a grant test that nearly every farm passes. It says nothing about eligibility today. The score "
    "is the mean of up to three years.",
    "Starší vydání dotačního testu, kterým projde téměř každý podnik. O dnešní způsobilosti nic neříká. Skóre je "
    "průměrem nejvýše tří let.",
)
_ONE_THESIS = Text(
    "The indicators, bands and pass mark rest on one thesis.",
    "Ukazatele, pásma i hranice úspěchu vycházejí z jediné práce.",
)


def _categories(*limits: float) -> ScoreScale:
    """E and D fail; C, B and A pass."""
    d, c, b, a = limits
    return ScoreScale.of(
        lowest(ScoreZone.DISTRESS, Text("E, fails", "E, nevyhovuje")),
        above(d, ScoreZone.DISTRESS, Text("D, fails", "D, nevyhovuje")),
        above(c, ScoreZone.HEALTHY, Text("C, passes", "C, vyhovuje")),
        above(b, ScoreZone.HEALTHY, Text("B, passes", "B, vyhovuje")),
        above(a, ScoreZone.HEALTHY, Text("A, passes", "A, vyhovuje")),
    )


def _three_years(key: str, parts: Sequence[ScorePart], fewest_years: int) -> tuple[ScoringMethod, Formula]:
    """The method that averages the yearly points, and those points."""
    one_year = point_scale(key, *parts)
    yearly = declare(f"{key}_year", "Points of the year", "Body za rok", one_year.expression, Unit.POINTS)
    total = Text("Score, the mean of up to three years", "Skóre, průměr nejvýše tří let")
    return replace(one_year, expression=RecentMean(recent(yearly, AVERAGED_YEARS), fewest_years), total=total), yearly


def _without_stock(part: ScorePart, capital: Expression) -> ScorePart:
    return part.unless(t.INVENTORIES <= 0, where(capital > 0, 3, 1))


def _szif(measured: Formula, high: float, low: float, *, zero_at_nil: bool = False) -> ScorePart:
    steps = [(">", high, 3), (">=", low, 2)]
    return points(measured, [*steps, (">", 0, 1)], 0) if zero_at_nil else points(measured, steps, 1)


_SZIF_FLOW = t.NET_PROFIT + t.DEPRECIATION + line("fixed_assets_sold") + line("materials_sold")
_SZIF_DEBT = line("payables") - line("long_term_estimated_payables") - line("short_term_estimated_payables")
_SZIF_CAPITAL = _FREE_CAPITAL - line("long_term_estimated_payables")
_SZIF_MARGIN = declare("szif_margin", "Cash flow / output", "Cash flow / výkony", _SZIF_FLOW / t.OUTPUT, Unit.PERCENT)
_SZIF_DEBT_RATIO = declare(
    "szif_debt_ratio",
    "Debt without estimates / total",
    "Dluhy bez dohadných účtů / pasiva",
    _SZIF_DEBT / line("total_equity_and_liabilities"),
    Unit.PERCENT,
)
_SZIF_PAYBACK = declare(
    "szif_payback",
    "Years to repay debt",
    "Doba splatnosti dluhů",
    payback(_SZIF_DEBT - t.CASH, _SZIF_FLOW, net_of_cash=True),
    Unit.YEARS,
)
_SZIF_STOCK_COVER = declare("szif_inventory_cover", "Inventory cover", "Krytí zásob", _SZIF_CAPITAL / t.INVENTORIES)
_SZIF_QUICK = declare(
    "szif_quick_ratio",
    "Quick ratio without estimates",
    "Pohotová likvidita bez dohadných účtů",
    _QUICK_ASSETS / _DUE_SOON,
)
_SZIF_INVESTMENT = declare(
    "investment_activity",
    "Investment activity",
    "Investiční aktivita",
    (change(t.FIXED_ASSETS) + t.DEPRECIATION) / previous(t.FIXED_ASSETS),
    Unit.PERCENT,
)
_SZIF_METHOD, _SZIF_YEAR = _three_years(
    "szif",
    (
        _szif(_RETURN, 0.03, 0.015, zero_at_nil=True),
        _szif(_LONG_TERM_RETURN, 0.08, 0.02, zero_at_nil=True),
        _szif(_VALUE_ADDED, 0.30, 0.15),
        _szif(_SZIF_MARGIN, 0.15, 0.06, zero_at_nil=True),
        points(_SZIF_DEBT_RATIO, [("<", 0.5, 3), ("<=", 0.7, 2), ("<=", 1, 1)], 0),
        _szif(_COVER, 2.1, 1.1, zero_at_nil=True),
        points(_SZIF_PAYBACK, [("<", 5, 3), ("<=", 7, 2)], 1),
        _without_stock(_szif(_SZIF_STOCK_COVER, 0.7, 0.5), _SZIF_CAPITAL),
        _szif(_SZIF_QUICK, 1.5, 1).unless(_DUE_SOON <= 0, 3),
        _szif(_SZIF_INVESTMENT, 0.05, 0.0251, zero_at_nil=True),
    ),
    fewest_years=2,
)

SZIF = Model(
    _SZIF_METHOD,
    Text("SZIF financial health, 2014–2020", "Finanční zdraví SZIF, 2014–2020"),
    _categories(6, 9, 14, 22),
    family=Family.FARM,
    source="Státní zemědělský intervenční fond; Homolková (2020)",
    unit=Unit.POINTS,
    caveat=_NOT_ELIGIBILITY,
    edition=Text("Rural Development Programme 2014–2020", "Program rozvoje venkova 2014–2020"),
    unconfirmed=_ONE_THESIS,
    subscores=(_SZIF_YEAR,),
)


def _as_printed(measured: Formula) -> Expression:
    """The form is filled in to two decimals, and the bands apply to what it shows."""
    return rounded(measured, 4 if measured.unit is Unit.PERCENT else 2)


def _more_is_better(measured: Formula, high: float, low: float) -> ScorePart:
    return points(measured, [(">", high, 3), (">=", low, 2)], 1, of=_as_printed(measured))


def _less_is_better(measured: Formula, low: float, high: float) -> ScorePart:
    return points(measured, [("<", low, 5), ("<=", high, 3)], 1, of=_as_printed(measured))


_OP_MARGIN = declare(
    "op_margin",
    "Operating cash flow / output",
    "Rentabilita výkonů z cash flow",
    (_RESULT + t.DEPRECIATION) / t.OUTPUT,
    Unit.PERCENT,
)
_OP_DEBT_RATIO = declare(
    "payables_to_assets",
    "Liabilities less provisions / assets",
    "Cizí zdroje bez rezerv / aktiva",
    line("payables") / t.TOTAL_ASSETS,
    Unit.PERCENT,
)
_OP_PAYBACK = declare(
    "op_payback",
    "Years to repay debt",
    "Doba splatnosti dluhů",
    payback(line("payables") - t.CASH, t.CASH_FLOW, net_of_cash=True),
    Unit.YEARS,
)
_OP_STOCK_COVER = declare("op_inventory_cover", "Inventory cover", "Krytí zásob", _FREE_CAPITAL / t.INVENTORIES)
_OP_LIQUIDITY = declare(
    "op_liquidity",
    "Current ratio without estimates",
    "Celková likvidita bez dohadných účtů",
    (t.INVENTORIES + _QUICK_ASSETS) / _DUE_SOON,
)
_OP_METHOD, _OP_YEAR = _three_years(
    "op_zemedelstvi",
    (
        _more_is_better(_RETURN, 0.03, 0.015),
        _more_is_better(_LONG_TERM_RETURN, 0.08, 0.02),
        _more_is_better(_VALUE_ADDED, 0.30, 0.15),
        _more_is_better(_OP_MARGIN, 0.15, 0.06),
        _less_is_better(_OP_DEBT_RATIO, 0.55, 0.70),
        _more_is_better(_COVER, 2.1, 1.1),
        _less_is_better(_OP_PAYBACK, 5, 7),
        _without_stock(_more_is_better(_OP_STOCK_COVER, 0.7, 0.5), _FREE_CAPITAL),
        _more_is_better(_OP_LIQUIDITY, 2, 1.5).unless(_DUE_SOON <= 0, 3),
    ),
    fewest_years=1,
)

OP_ZEMEDELSTVI = Model(
    _OP_METHOD,
    Text("OP Zemědělství financial health, 2006", "Finanční zdraví OP Zemědělství, 2006"),
    _categories(12.5, 15, 17, 25),
    family=Family.FARM,
    source="Ministerstvo zemědělství; Kalátová (2007)",
    unit=Unit.POINTS,
    caveat=_NOT_ELIGIBILITY,
    edition=Text("Edition of 5 January 2006", "Vydání z 5. ledna 2006"),
    unconfirmed=_ONE_THESIS,
    subscores=(_OP_YEAR,),
)
