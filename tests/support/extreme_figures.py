"""Figures that no sound company has."""

import numpy as np
import pandas as pd

from analysis.indicators import QUANTITIES, InputQuantity
from analysis.indicators.eva import PARAMETERS

EXTREMES = [0, 0, -0.0, 1, -1, 0.1, 1e-300, -1e-300, 1e308, -1e308, np.nan, np.inf, -np.inf]
COLUMNS = [key for key, quantity in QUANTITIES.items() if isinstance(quantity, InputQuantity)] + [
    p.key for p in PARAMETERS
]


def extreme_frame(rows, seed, also=()):
    """Companies of four years each, with a column for every line, input and parameter, and for the keys in `also`."""
    columns = list(dict.fromkeys([*COLUMNS, *also]))
    random = np.random.default_rng(seed)
    shape = rows, len(columns)
    is_extreme = random.random(shape) < random.random((rows, 1)) ** 2
    numbers = np.where(is_extreme, random.choice(EXTREMES, shape), random.normal(300, 500, shape).round())
    about = {
        "company": np.arange(rows) // 4,
        "year": 2020 + np.arange(rows) % 4,
        "months": random.choice([12, 12, 12, 1, 18, 0, np.nan], rows),
    }
    return pd.concat([pd.DataFrame(about), pd.DataFrame(numbers, columns=columns)], axis=1)
