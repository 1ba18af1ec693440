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
        value, low, high = (number(figure, 2) for figure in (self.value, self.low, self.high))
        return Text("{value} ({low} to {high})", "{value} ({low} až {high})").format(value=value, low=low, high=high)


def auc(risk: Floats, failed: Flags) -> Auc | None:
    """Over the rows that have a score; the interval is that of DeLong, DeLong and Clarke-Pearson (1988).

    None unless at least two failed and two survived.
    """
    scored = ~np.isnan(risk)
    risk, failed = risk[scored], failed[scored]
    bad, good = int(failed.sum()), int((~failed).sum())
    if min(bad, good) < 2:
        return None
    ranks = _midranks(risk)
    survivors_below = (ranks[failed] - _midranks(risk[failed])) / good
    failures_below = (ranks[~failed] - _midranks(risk[~failed])) / bad
    value = float(survivors_below.mean())
    margin = NORMAL_95 * float(np.sqrt(survivors_below.var(ddof=1) / bad + failures_below.var(ddof=1) / good))
    return Auc(value, max(0.0, value - margin), min(1.0, value + margin), bad + good, bad)


def roc_curve(risk: Floats, failed: Flags) -> tuple[tuple[float, float], ...]:
    """The shares of survivors and of failures that are flagged as the threshold falls, thinned for drawing."""
    counts = pd.DataFrame({"good": ~failed, "bad": failed}).groupby(-risk).sum().cumsum().to_numpy()
    shares = counts / counts[-1]
    kept = np.unique(np.linspace(0, len(shares) - 1, ROC_POINTS).round().astype(int))
    return ((0.0, 0.0), *((good, bad) for good, bad in shares[kept].round(4).tolist()))


def _midranks(values: Floats) -> Floats:
    return pd.Series(values).rank().to_numpy(dtype=np.float64)
