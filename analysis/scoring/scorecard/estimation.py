"""The two statistical steps of a fit: monotone bins with their weight of evidence, then non-negative weights."""

import numpy as np

from analysis.scoring.scorecard.discrimination import Flags, Floats

# Finer in the tails, where most failures are.
BIN_QUANTILES = (0.025, *np.arange(1, 20) / 20, 0.975)
# Every bin is given this many average companies, so that one without failures is not taken for riskless.
PRIOR_COMPANIES = 10
NEWTON_STEPS, COORDINATE_SWEEPS, TOLERANCE = 50, 50, 1e-8


def monotone_bins(
    values: Floats, failed: Flags, *, higher_is_better: bool, flat_below_zero: bool = False
) -> tuple[Floats, Floats]:
    """Edges, and each bin's log-odds of failure less the sample's. Neighbours that break the order are pooled.

    Rows without a value take no part, so that being unknown says nothing.
    """
    known = ~np.isnan(values)
    values, failed = values[known], failed[known]
    edges = np.unique([float(f"{edge:.3g}") for edge in np.quantile(values, BIN_QUANTILES)])
    if flat_below_zero:
        edges = np.unique(np.maximum(edges, 0))
    # An exact zero is often a gap in the source, so it never gets a bin of its own at the bottom.
    edges = edges[edges > values.min()]
    bins = np.searchsorted(edges, values, "right")
    rate = float(failed.mean())
    direction = -1 if higher_is_better else 1

    def log_odds(rows: float, failures: float) -> float:
        return float(np.log((failures + PRIOR_COMPANIES * rate) / (rows - failures + PRIOR_COMPANIES * (1 - rate))))

    pools: list[tuple[int, float, float]] = []
    for first, (rows, failures) in enumerate(zip(np.bincount(bins), np.bincount(bins, failed), strict=True)):
        while pools and (not rows or direction * (log_odds(rows, failures) - log_odds(*pools[-1][1:])) <= 0):
            first, earlier_rows, earlier_failures = pools.pop()
            rows, failures = rows + earlier_rows, failures + earlier_failures
        pools.append((first, rows, failures))
    evidence = np.array([log_odds(rows, failures) for _, rows, failures in pools]) - np.log(rate / (1 - rate))
    return edges[[first - 1 for first, _, _ in pools[1:]]], evidence


def logistic_weights(features: Floats, failed: Flags, ridge: float) -> tuple[float, Floats]:
    """The intercept and weights of a ridge logistic regression in which no weight may be negative."""
    design = np.column_stack([np.ones(len(failed)), features])
    penalty = np.r_[0.0, np.full(features.shape[1], ridge)]

    def loss(weights: Floats) -> float:
        log_odds = design @ weights
        return float(np.logaddexp(0, log_odds).sum() - log_odds[failed].sum() + penalty @ weights**2 / 2)

    weights = np.zeros(design.shape[1])
    for _ in range(NEWTON_STEPS):
        chance = np.exp(-np.logaddexp(0, -design @ weights))
        gradient = design.T @ (failed - chance) - penalty * weights
        curvature = (design.T * (chance * (1 - chance))) @ design + np.diag(penalty)
        step = _bounded_step(gradient, curvature, weights)
        while loss(weights + step) > loss(weights) and np.abs(step).max() > TOLERANCE:
            step /= 2
        weights += step
        if np.abs(step).max() <= TOLERANCE:
            break
    return float(weights[0]), weights[1:]


def _bounded_step(gradient: Floats, curvature: Floats, weights: Floats) -> Floats:
    """Newton's step, found a coordinate at a time so that each weight can be stopped at zero."""
    step = np.zeros(len(weights))
    for _ in range(COORDINATE_SWEEPS):
        for index in range(len(weights)):
            step[index] += (gradient[index] - curvature[index] @ step) / curvature[index, index]
            if index:
                step[index] = max(step[index], -weights[index])
    return step
