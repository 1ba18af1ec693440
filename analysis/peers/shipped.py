"""The published tables that let a new installation compare from its first day. See data/README.md."""

import csv
from functools import cache
from importlib.resources import files

from analysis.peers.benchmark import Benchmark
from analysis.peers.measures import USUALLY_GRADED
from analysis.peers.ready_made import REQUIRED, read_ready_made
from analysis.peers.tables import ImportTable
from analysis.text import Text

EDITION = 2008
# Not personnel costs: the level of Swedish wages would make a Czech company look too good.
_GRADED_AGAINST_SWEDEN = (
    *("roa", "roe", "ros", "quick_ratio"),
    *("equity_ratio", "debt_to_equity", "inventory_days", "receivable_days"),
)


@cache
def shipped_benchmarks() -> tuple[Benchmark, ...]:
    return (
        _load(
            "swedish-companies",
            Text("Swedish companies", "Švédské podniky"),
            Text(
                "Statistics Sweden, Företagens ekonomi 2024, CC0",
                "Švédský statistický úřad (SCB), Företagens ekonomi 2024, CC0",
            ),
            "SE",
            "statistics_sweden",
            _GRADED_AGAINST_SWEDEN,
        ),
        _load(
            "czech-crop-farms",
            Text("Czech crop farms", "České podniky rostlinné výroby"),
            Text("Svobodová (2013), from the Albertina database", "Svobodová (2013), z databáze Albertina"),
            "CZ",
            "svobodova",
            USUALLY_GRADED,
        ),
        _load(
            "slovak-smes",
            Text("Slovak small and medium enterprises", "Slovenské malé a střední podniky"),
            Text(
                "Computed from Drotár, Gnip, Zoričák and Gazda (2019), CC BY 4.0",
                "Vypočteno z dat Drotár, Gnip, Zoričák a Gazda (2019), CC BY 4.0",
            ),
            "SK",
            "standard",
        ),
        _load(
            "czech-other-food",
            Text("Czech makers of other food products", "Čeští výrobci ostatních potravinářských výrobků"),
            Text(
                "Ministry of Industry and Trade, through Vacínová (2018)",
                "Ministerstvo průmyslu a obchodu, podle Vacínové (2018)",
            ),
            "CZ",
            "vacinova",
        ),
        _load(
            "czech-specialised-construction",
            Text("Czech specialised construction", "České specializované stavební činnosti"),
            Text(
                "Ministry of Industry and Trade, through Vokáčová (2014); one figure for 2009 and 2010",
                "Ministerstvo průmyslu a obchodu, podle Vokáčové (2014); jeden údaj za roky 2009 a 2010",
            ),
            "CZ",
            "standard",
        ),
    )


def _load(key: str, name: Text, source: Text, country: str, convention: str, graded: tuple[str, ...] = ()) -> Benchmark:
    with (files(__package__) / "data" / f"{key}.csv").open(encoding="utf-8") as file:
        read = read_ready_made(ImportTable(list(csv.reader(file)), REQUIRED), EDITION)
    if read.bad_rows:
        raise ValueError(f"{key}.csv: {read.bad_rows[0]}")
    return Benchmark(key, name, source, country, convention, graded or read.graded, read.groups)
