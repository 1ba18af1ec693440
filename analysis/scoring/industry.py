"""What the models need to know of the company's industry, as columns of its frame."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd

from analysis.scoring.models.tamari import QUARTILE_RATIOS, QUARTILES, quartile_key

Quartiles = Mapping[str, Sequence[float]]
"""The lower quartile, median and upper quartile of ratios, by key."""


def with_industry(frame: pd.DataFrame, nace: str | None, quartiles: Sequence[Quartiles] = ()) -> pd.DataFrame:
    """One company's frame with its CZ-NACE code and, if they are known, the industry's quartiles for each row."""
    columns: dict[str, object] = {"nace": nace or ""}
    for ratio in QUARTILE_RATIOS if quartiles else ():
        for position, quartile in enumerate(QUARTILES):
            values = [known[ratio.key][position] if ratio.key in known else None for known in quartiles]
            columns[quartile_key(ratio.key, quartile)] = np.array(values, dtype=np.float64)
    return pd.concat([frame, pd.DataFrame(columns, index=frame.index)], axis=1)
