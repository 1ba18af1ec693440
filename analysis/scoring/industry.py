"""What the models need to know of the company's industry, as columns of its frame."""

from collections.abc import Mapping, Sequence

import numpy as np

from analysis.indicators import Columns
from analysis.scoring.models.tamari import QUARTILE_RATIOS, QUARTILES, quartile_key

Quartiles = Mapping[str, Sequence[float]]
"""The lower quartile, median and upper quartile of ratios, by key."""


def with_industry(frame: Columns, nace: str | None, quartiles: Sequence[Quartiles] = ()) -> Columns:
    """One company's frame with its CZ-NACE code and, if they are known, the industry's quartiles for each row."""
    columns: Columns = {"nace": np.full(len(frame["end"]), nace or "", dtype=object)}
    for ratio in QUARTILE_RATIOS if quartiles else ():
        for position, quartile in enumerate(QUARTILES):
            values = [known[ratio.key][position] if ratio.key in known else None for known in quartiles]
            columns[quartile_key(ratio.key, quartile)] = np.array(values, dtype=np.float64)
    return frame | columns
