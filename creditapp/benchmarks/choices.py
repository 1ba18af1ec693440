"""An analyst's choice of a company's peers and of the indicators that count."""

from typing import Any

from django import forms
from django.db import transaction
from django.utils.translation import gettext_lazy as _

from analysis.indicators import Direction
from analysis.peers.benchmark import Industry
from analysis.peers.comparison import PeerSelection
from analysis.summary import CompanyAnalysis
from analysis.text import Text
from creditapp.accounts.models import User
from creditapp.accounts.permissions import Ability, require
from creditapp.audit.trail import record
from creditapp.benchmarks.current import choice_for
from creditapp.benchmarks.library import LibraryEntry, library
from creditapp.benchmarks.models import CompanyChoice
from creditapp.companies.changes import figures_changed
from creditapp.companies.models import Company

CHOSEN = Text("Changed the choice of peers and indicators", "Změněn výběr srovnávací skupiny a ukazatelů")


class ChoiceForm(forms.Form):
    """`peers` is empty, a benchmark's key, or that key, a slash and an industry's."""

    peers = forms.ChoiceField(label=_("Compare with"), required=False)
    indicators = forms.MultipleChoiceField(
        label=_("Indicators that count"),
        help_text=_("With none ticked, those of the benchmark count."),
        required=False,
        widget=forms.CheckboxSelectMultiple,
    )

    def __init__(self, data: Any, company: Company, analysis: CompanyAnalysis) -> None:
        choice = choice_for(company)
        latest = next((each for each in reversed(analysis.peers) if each), None)
        places = [each for each in latest.places if each.indicator.direction is not Direction.NEUTRAL] if latest else []
        self._usual = {place.indicator.key for place in places} & set(latest.match.benchmark.graded if latest else ())
        initial = {
            "peers": peers_option(choice.benchmark, choice.industry),
            "indicators": [place.indicator.key for place in places if place.counts],
        }
        super().__init__(data, initial=initial)
        offered = [(str(entry.benchmark.name), _options(entry, company)) for entry in library() if entry.is_in_use]
        self.fields["peers"].choices = [("", _("The best match in any benchmark")), *offered]  # type: ignore[attr-defined]
        self.fields["indicators"].choices = [(place.indicator.key, str(place.indicator.name)) for place in places]  # type: ignore[attr-defined]
        if not places:
            del self.fields["indicators"]

    @property
    def choice(self) -> PeerSelection:
        """The usual indicators are no choice, so that another benchmark brings its own."""
        benchmark, _slash, industry = self.cleaned_data["peers"].partition("/")
        indicators = tuple(self.cleaned_data.get("indicators", ()))
        return PeerSelection(
            benchmark,
            Industry.from_key(industry) if industry else None,
            () if set(indicators) == self._usual else indicators,
        )


def peers_option(benchmark: str, industry: Industry | None) -> str:
    return f"{benchmark}/{industry.key}" if industry else benchmark


def _options(entry: LibraryEntry, company: Company) -> list[tuple[str, str]]:
    key, name = entry.benchmark.key, entry.benchmark.name
    options = [(peers_option(key, industry), str(industry.name)) for industry in entry.industries]
    if any(industry.covers(company.activity) for industry in entry.industries):
        return [(key, _("The best match in %(name)s") % {"name": name}), *options]
    return options


@transaction.atomic
def choose_peers(by: User, company: Company, choice: PeerSelection) -> None:
    require(by, Ability.PREPARE)
    if choice == choice_for(company):
        return
    chosen = {
        "benchmark": choice.benchmark,
        "industry": choice.industry.key if choice.industry else "",
        "indicators": list(choice.indicators),
    }
    figures_changed(company)
    CompanyChoice.objects.update_or_create(company=company, defaults=chosen)
    record(by, "peers.chosen", CHOSEN, company_id=company.pk, details=chosen)
