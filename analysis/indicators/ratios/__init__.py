"""Every ratio, in the order in which it is shown."""

from collections.abc import Mapping

from analysis.indicators.engine.quantities import Formula
from analysis.indicators.ratios import activity, costs, debt, farms, liquidity, market, profitability
from analysis.indicators.terms import TERMS

GROUPS = (
    profitability.PROFIT_LEVELS,
    profitability.PROFITABILITY,
    liquidity.LIQUIDITY,
    liquidity.FUNDS,
    debt.DEBT,
    debt.COVER,
    debt.CASH_FLOWS,
    activity.ACTIVITY,
    costs.COSTS,
    costs.PRODUCTIVITY,
    farms.LAND,
    farms.UNSUBSIDISED,
    market.MARKET,
)

RATIOS: Mapping[str, Formula] = {
    member.key: member
    for group in GROUPS
    for member in group.members
    if isinstance(member, Formula) and member not in TERMS
}
