"""Time of all ratios and models: python -m benchmarks.evaluator [--peer PYTHON]

PYTHON is that of a separate environment with financetoolkit==2.3.0. It runs ../shared/tools/peer_bench.py, offline.
"""

import argparse
import re
import subprocess
import time
from collections.abc import Callable
from pathlib import Path
from statistics import median

import numpy as np
import pandas as pd

from analysis.indicators import INDICATORS, INPUTS, evaluate
from analysis.scoring import MODEL_QUANTITIES, MODELS, zones
from analysis.scoring.models.tamari import QUARTILE_RATIOS, QUARTILES, quartile_key
from analysis.statements import CATALOGUE

YEARS, REPEATS = 5, 5
PEER_SCRIPT = Path(__file__).resolve().parents[2] / "shared" / "tools" / "peer_bench.py"


def made_up_frame(companies: int) -> pd.DataFrame:
    """Like the peer's data: every known line holds a positive random amount, and the lines do not add up."""
    rows, random = companies * YEARS, np.random.default_rng(1)
    keys = [*CATALOGUE, *(given.key for given in INPUTS)]
    amounts = pd.DataFrame(random.uniform(1e3, 1e5, (rows, len(keys))).round(), columns=keys)
    about = {
        "company": [f"C{row // YEARS:06d}" for row in range(rows)],
        "year": 2019 + np.arange(rows) % YEARS,
        "nace": random.choice(["0111", "1071", "2511", "412"], companies).repeat(YEARS),
    }
    quartiles = {
        quartile_key(ratio.key, quartile): 0.1 * (1 + position)
        for ratio in QUARTILE_RATIOS
        for position, quartile in enumerate(QUARTILES)
    }
    return pd.concat([pd.DataFrame(about | quartiles), amounts], axis=1)


def everything(frame: pd.DataFrame) -> pd.DataFrame:
    """From a table of statements to a table of every indicator, score and zone."""
    evaluation = evaluate(frame, also=MODEL_QUANTITIES)
    numbers = {key: evaluation.values(key) for key in (*INDICATORS, *MODELS)}
    classes = {f"{key}_zone": pd.Series(zones(evaluation, model), dtype=object) for key, model in MODELS.items()}
    return pd.DataFrame(numbers | classes, copy=False)


def seconds(frame: pd.DataFrame, clock: Callable[[], float]) -> float:
    start = clock()
    everything(frame)
    return clock() - start


def measure(companies: int) -> float:
    frame = made_up_frame(companies)
    filled = everything(frame).notna().to_numpy().mean()
    wall, cpu = (
        median(seconds(frame, clock) for _ in range(REPEATS)) for clock in (time.perf_counter, time.process_time)
    )
    print(f"companies {companies:,}, {filled:.0%} cells filled: {wall * 1000:.1f} ms ({cpu * 1000:.1f} ms of CPU)")
    return wall


def peer_seconds(python: str) -> float:
    output = subprocess.run([python, PEER_SCRIPT], stdout=subprocess.PIPE, text=True, check=True).stdout
    print(output, end="")
    return float(re.findall(r"^1000 companies.* total ([\d.]+) s", output, re.MULTILINE)[0])


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--peer", metavar="PYTHON")
    arguments = parser.parse_args()
    print(f"{len(INDICATORS)} indicators and {len(MODELS)} models over {YEARS} years; median of {REPEATS} runs")
    times = {companies: measure(companies) for companies in (1, 1_000, 20_000)}
    if arguments.peer:
        print(f"1,000 companies take {times[1_000] / peer_seconds(arguments.peer):.3f} of FinanceToolkit's time")
