"""Covenants proposed from the borrower's figures after the loan.

Each leaves the policy's headroom and asks no more than the policy does. One that could not be kept is left out.
"""

from collections.abc import Iterator
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal

from analysis.lending.covenants import Covenant, CovenantMetric
from analysis.lending.cover import Cover
from analysis.lending.policy import Policy
from analysis.lending.position import DebtPosition
from analysis.lending.units import ZERO
from analysis.stored import unvalidated

# Beyond this, a limit on leverage would only record that the debt cannot be repaid from earnings.
HIGHEST_LEVERAGE = 10


def proposed_covenants(position: DebtPosition, cover: Cover, policy: Policy) -> tuple[Covenant, ...]:
    return tuple(
        unvalidated(Covenant, metric=metric, limit=limit)
        for metric, limit in _limits(position, cover, policy)
        if limit > 0
    )


def _limits(position: DebtPosition, cover: Cover, policy: Policy) -> Iterator[tuple[CovenantMetric, Decimal]]:
    headroom, amounts = policy.allowances.covenant_headroom, position.amounts
    kept = 1 - headroom
    if cover.value is not None:
        shown = Decimal(cover.value) * position.share_of_year
        # A covenant under 1 would allow the borrower not to earn its instalments, so half the headroom will do for it.
        if shown * (1 - headroom / 2) >= 1:
            yield (
                CovenantMetric.SUSTAINABLE_COVER,
                max(min(_down(shown * kept, "0.05"), policy.required_cover), Decimal(1)),
            )
    if position.net_debt is not None and (amounts.sustainable_ebitda or ZERO) > 0:
        own = Decimal(position.leverage or 0) / position.share_of_year / kept
        limit = max(_rounded(own, Decimal("0.25"), ROUND_CEILING), policy.limit("leverage") or Decimal(1))
        if limit <= HIGHEST_LEVERAGE:
            yield CovenantMetric.TOTAL_LEVERAGE, limit
    if amounts.equity is not None and amounts.total_assets is not None and 0 < amounts.equity <= amounts.total_assets:
        after = amounts.equity / (amounts.total_assets + max(position.requested - position.refinanced, ZERO))
        yield CovenantMetric.EQUITY_RATIO, min(_down(after * kept, "0.01"), policy.limit("equity_ratio") or Decimal(1))
    # Only what the statements show can be tested on them, so subordination in the list of debts is left aside.
    if amounts.tangible_net_worth is not None and amounts.tangible_net_worth > 0:
        floor = amounts.tangible_net_worth * kept
        yield CovenantMetric.TANGIBLE_NET_WORTH, _down(floor, str(10 ** max(floor.adjusted() - 1, 3)))


def _down(value: Decimal, step: str) -> Decimal:
    return _rounded(value, Decimal(step), ROUND_FLOOR)


def _rounded(value: Decimal, step: Decimal, direction: str) -> Decimal:
    return (value / step).to_integral_value(direction).quantize(Decimal(1)) * step
