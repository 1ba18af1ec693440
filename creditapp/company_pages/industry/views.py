from dataclasses import dataclass
from typing import Any

from django.http import HttpResponse
from django.shortcuts import redirect

from analysis.indicators import Explanation, Formula
from analysis.indicators.engine.reasons import KIND_NAMES
from analysis.peers.comparison import PeerComparison, PeerPosition, PeerSelection
from analysis.summary import CompanyAnalysis
from analysis.text import Text
from creditapp.accounts.permissions import Ability, UserRequest, needs
from creditapp.benchmarks.choices import ChoiceForm, choose_peers
from creditapp.benchmarks.current import choice_for
from creditapp.benchmarks.offer import ready_divisions
from creditapp.benchmarks.tables import headings, statistics, zone_rows
from creditapp.companies.forms import ActivityForm
from creditapp.companies.models import Company
from creditapp.company_pages.first_screen import is_redefined
from creditapp.company_pages.industry.charts import band_chart, spider_chart
from creditapp.company_pages.periods import chosen_row
from creditapp.company_pages.tabs import analysis_tab
from creditapp.ui.figures import figure_text
from creditapp.ui.forms import posted
from creditapp.ui.stale_forms import guarded


@dataclass(frozen=True)
class PlaceRow:
    """`opens` where the value is the one of the other tabs, whose calculation the dialog shows."""

    place: PeerPosition
    value: Text
    opens: bool
    peers: dict[str, Text]

    @property
    def why(self) -> Text | None:
        return KIND_NAMES[self.place.result.reason.kind] if self.place.result.reason else None


@analysis_tab("industry", "company_pages/industry/industry.html")
def industry(request: UserRequest, company: Company, analysis: CompanyAnalysis) -> dict[str, Any]:
    row, choice = chosen_row(request, analysis), choice_for(company)
    comparison = analysis.peers[row]
    lacks_peers = comparison is None or comparison.match.is_fallback
    context = {
        "ready_divisions": ready_divisions(company.nace[:2]) if company.nace and lacks_peers else [],
        "row": row,
        "comparison": comparison,
        "is_chosen": choice != PeerSelection(),
        "activity_form": None if company.activity else guarded(ActivityForm(instance=company)),
    }
    if comparison is None:
        return context
    others = tuple(place for place in comparison.places if not place.counts)
    counted = [place.indicator for place in comparison.counted]
    signed = list(dict.fromkeys(place.indicator for each in analysis.peers if each for place in each.plus_minus))
    charts = (band_chart(analysis, indicator) for indicator in counted)
    return context | {
        "choice_is_withdrawn": choice.benchmark not in ("", comparison.match.benchmark.key),
        "convention": comparison.evaluation.convention,
        "statistics": {name: title for name, title in headings(comparison.match.group).items() if name != "deviation"},
        "minor": ("q1", "q3", "mean", "ratio_of_sums", "count") if comparison.match.group.has_quartiles else (),
        "counted": _rows(analysis, row, comparison.counted),
        "others": _rows(analysis, row, others),
        "items": _rows(analysis, row, comparison.items),
        "own_calculations": _own_calculations(analysis, row, comparison),
        "by_period": list(zip(analysis.statements.periods, analysis.peers, strict=True)),
        "has_grades": any(each.graded for each in analysis.peers if each),
        "grades": _over_time(counted, [each.counted if each else () for each in analysis.peers]),
        "signs": _over_time(signed, [each.plus_minus if each else () for each in analysis.peers]),
        "charts": [chart for chart in charts if not chart.is_empty],
        "spider": spider_chart(comparison),
        "zones": zone_rows(comparison.match.group, lambda model: analysis.models[model][row].zone),
    }


def _rows(analysis: CompanyAnalysis, row: int, places: tuple[PeerPosition, ...]) -> list[PlaceRow]:
    return [
        PlaceRow(
            place,
            figure_text(place.indicator, place.result),
            place.indicator.key in analysis.evaluation.quantities
            and analysis.evaluation.result(place.indicator, row).value == place.result.value,
            statistics(place.indicator, place.peers),
        )
        for place in places
    ]


def _own_calculations(
    analysis: CompanyAnalysis, row: int, comparison: PeerComparison
) -> list[tuple[Explanation, Text]]:
    """Of the values that the benchmark's definitions change."""
    measured = comparison.evaluation
    differing = [each for each in comparison.places if is_redefined(analysis, row, each)]
    explanations = {each.indicator.key: measured.explain(each.indicator, row) for each in differing}
    terms = [term.quantity for each in explanations.values() for term in each.inputs if term.row == row]
    explanations |= {
        term.key: measured.explain(term, row) for term in terms if term.key in measured.convention.overrides
    }
    return [(each, figure_text(each.quantity, each.result)) for each in explanations.values()]


def _over_time(
    indicators: list[Formula], periods: list[tuple[PeerPosition, ...]]
) -> list[tuple[Formula, list[PeerPosition | None]]]:
    by_key = [{place.indicator.key: place for place in places} for places in periods]
    return [(indicator, [places.get(indicator.key) for places in by_key]) for indicator in indicators]


@needs(Ability.PREPARE)
@analysis_tab("industry", "company_pages/industry/choice.html")
def choose(request: UserRequest, company: Company, analysis: CompanyAnalysis) -> dict[str, Any] | HttpResponse:
    form = ChoiceForm(posted(request), company, analysis)
    if "reset" in request.POST or form.is_valid():
        choose_peers(request.user, company, PeerSelection() if "reset" in request.POST else form.choice)
        return redirect("company_pages:industry", company.pk)
    return {"form": form}
