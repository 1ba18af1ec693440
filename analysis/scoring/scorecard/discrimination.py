"""How well a score tells the companies that failed from those that did not."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from analysis.text import Text, number

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]

NORMAL_95 = 1.959964
ROC_POINTS = 200


@dataclass(frozen=True, slots=True)
class Auc:
    """The chance that a failed company scores riskier than a surviving one, with its 95 % interval."""

    value: float
    low: float
    high: float
    rows: int
    failed: int

    @property
    def words(self) -> Text:
        return self.shown()

    def shown(self, decimals: int = 2, *, signed: bool = False) -> Text:
        value, low, high = (number(figure, decimals, signed=signed) for figure in (self.value, self.low, self.high))
        return Text("{value} ({low} to {high})", "{value} ({low} až {high})").format(value=value, low=low, high=high)


def auc(risk: Floats, failed: Flags) -> Auc | None:
    """Over the rows that have a score; the interval is that of DeLong, DeLong and Clarke-Pearson (1988).

    None unless at least two failed and two survived.
    """
    scored = ~np.isnan(risk)
    if not _has_both(failed[scored]):
        return None
    value, margin = _mean_and_margin(*_placements(risk[scored], failed[scored]))
    return Auc(value, max(0.0, value - margin), min(1.0, value + margin), int(scored.sum()), int(failed[scored].sum()))


def auc_gain(risk: Floats, baseline: Floats, failed: Flags) -> Auc | None:
    """How much higher one score's AUC is than another's, over the rows that have both.

    The two err on the same companies, so this interval is much narrower than theirs.
    """
    scored = ~np.isnan(risk + baseline)
    if not _has_both(failed[scored]):
        return None
    own, other = (_placements(each[scored], failed[scored]) for each in (risk, baseline))
    value, margin = _mean_and_margin(own[0] - other[0], own[1] - other[1])
    return Auc(value, value - margin, value + margin, int(scored.sum()), int(failed[scored].sum()))


def _has_both(failed: Flags) -> bool:
    return bool(min(failed.sum(), (~failed).sum()) >= 2)


def _placements(risk: Floats, failed: Flags) -> tuple[Floats, Floats]:
    """For each failure the share of survivors that score lower, and for each survivor that of failures."""
    ranks = _midranks(risk)
    return (
        (ranks[failed] - _midranks(risk[failed])) / (~failed).sum(),
        (ranks[~failed] - _midranks(risk[~failed])) / failed.sum(),
    )


def _mean_and_margin(of_failures: Floats, of_survivors: Floats) -> tuple[float, float]:
    variance = sum(each.var(ddof=1) / len(each) for each in (of_failures, of_survivors))
    return float(of_failures.mean()), NORMAL_95 * float(np.sqrt(variance))


def roc_curve(risk: Floats, failed: Flags) -> tuple[tuple[float, float], ...]:
    """The shares of survivors and of failures that are flagged as the threshold falls, thinned for drawing."""
    counts = pd.DataFrame({"good": ~failed, "bad": failed}).groupby(-risk).sum().cumsum().to_numpy()
    shares = counts / counts[-1]
    kept = np.unique(np.linspace(0, len(shares) - 1, ROC_POINTS).round().astype(int))
    return ((0.0, 0.0), *((good, bad) for good, bad in shares[kept].round(4).tolist()))


def _midranks(values: Floats) -> Floats:
    return np.asarray(pd.Series(values).rank(), dtype=np.float64)
