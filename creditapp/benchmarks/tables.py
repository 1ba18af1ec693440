"""Rows of the tables that more than one page shows."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from django.utils.translation import gettext_lazy as _

from analysis.indicators import Formula
from analysis.peers.benchmark import STATISTICS, Distribution, PeerGroup
from analysis.peers.measures import COMPARABLE
from analysis.scoring import MODELS, Model, ScoreZone
from analysis.text import Text, number
from creditapp.ui.figures import UNDEFINED

HEADINGS = {
    "q1": _("Lower quartile"),
    "median": _("Median"),
    "q3": _("Upper quartile"),
    "mean": _("Mean"),
    "deviation": _("Standard deviation"),
    "ratio_of_sums": _("Ratio of sums"),
    "count": _("Firms"),
}


def headings(group: PeerGroup) -> dict[str, object]:
    """Of the statistics that the source has."""
    distributions = [peers for key, peers in group.statistics.items() if key in COMPARABLE]
    return {
        name: title
        for name, title in HEADINGS.items()
        if any(getattr(each, name) is not None for each in distributions)
    }


def statistics(indicator: Formula, peers: Distribution) -> dict[str, Text]:
    values = {name: getattr(peers, name) for name in STATISTICS}
    shown = {name: UNDEFINED if value is None else indicator.unit.show(value) for name, value in values.items()}
    return {**shown, "count": number(peers.count) if peers.count else UNDEFINED}


def statistics_rows(group: PeerGroup, among: Mapping[str, Formula]) -> list[tuple[Formula, dict[str, Text]]]:
    return [(each, statistics(each, group.statistics[key])) for key, each in among.items() if key in group.statistics]


@dataclass(frozen=True)
class ZoneRow:
    model: Model
    shares: dict[ScoreZone, float]
    own: ScoreZone | None


def zone_rows(group: PeerGroup, own_zone: Callable[[str], ScoreZone | None] = lambda model: None) -> list[ZoneRow]:
    return [
        ZoneRow(model, {zone: group.zones[key][zone] for zone in ScoreZone}, own_zone(key))
        for key, model in MODELS.items()
        if key in group.zones
    ]
