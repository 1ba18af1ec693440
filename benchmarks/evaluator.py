"""CPU time of every indicator for one company and for a portfolio: python -m benchmarks.evaluator"""

import time

import numpy as np
import pandas as pd

from analysis.indicators import INDICATORS, INPUTS, TERMS, evaluate
from analysis.statements import CATALOGUE

YEARS = 5


def made_up_frame(rows: int) -> pd.DataFrame:
    random = np.random.default_rng(1)
    keys = [*CATALOGUE, *(given.key for given in INPUTS)]
    numbers = random.normal(1000, 600, (len(keys), rows)).round()
    numbers[random.random(numbers.shape) < 0.02] = np.nan
    about = {"company": np.arange(rows) // YEARS, "year": 2020 + np.arange(rows) % YEARS}
    return pd.DataFrame(about | dict(zip(keys, numbers, strict=True)))


def seconds(frame: pd.DataFrame) -> float:
    start = time.process_time()
    evaluation = evaluate(frame)
    for quantity in (*TERMS, *INDICATORS.values()):
        evaluation.column(quantity)
    return time.process_time() - start


if __name__ == "__main__":
    print(f"{len(TERMS)} terms and {len(INDICATORS)} indicators")
    print(f"one company, {YEARS} years: {1000 * min(seconds(made_up_frame(YEARS)) for _ in range(5)):.1f} ms")
    print(f"100,000 rows: {seconds(made_up_frame(100_000)):.2f} s")
