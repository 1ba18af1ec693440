"""The theses' companies in ../shared/cases: their statements as frames, and the figures published about them."""

import csv
from dataclasses import dataclass
from functools import cache

from analysis.indicators import frame_of
from analysis.reading import read_file
from analysis.statements import combine
from tests.shared import shared_path


@dataclass(frozen=True)
class Published:
    indicator: str
    year: str
    printed: str
    recomputed: str
    status: str
    table: str
    note: str

    def matches(self, value, slack=0.0):
        """Within half a unit of the last printed digit, plus `slack`."""
        half_unit = 0.5 * 10 ** -len(self.printed.partition(".")[2])
        return value is not None and abs(value - float(self.printed)) <= half_unit * (1 + 1e-6) + slack


def records(relative):
    with shared_path(f"cases/{relative}").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def reproduced(case):
    """The published figures that follow from the author's own definitions."""
    return [Published(**record) for record in records(f"{case}/published.csv") if record["status"] == "reproduced"]


@cache
def case_statements(case):
    """One of the three complete cases (eko, skno, lasselsberger), through the real reader."""
    path = shared_path(f"cases/{case}/statements.csv")
    return combine(read_file(path, path.name))


def case_frame(case):
    return frame_of(case_statements(case))


def row_of(frame, year):
    return [end.year for end in frame["end"]].index(int(year))
