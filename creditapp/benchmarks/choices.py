"""An analyst's choice of a company's peers and of the indicators that count."""

from collections.abc import Sequence
from typing import Any

from django import forms
from django.db import transaction
from django.utils.translation import gettext_lazy as _

from analysis.indicators import QUANTITIES, Direction
from analysis.peers.benchmark import Industry
from analysis.peers.comparison import PeerSelection
from analysis.summary import CompanyAnalysis
from analysis.text import Text
from creditapp.accounts.models import User
from creditapp.accounts.permissions import Ability, require
from creditapp.audit.changes import form_differences
from creditapp.audit.trail import record
from creditapp.benchmarks.current import choice_for
from creditapp.benchmarks.library import LibraryEntry, library
from creditapp.benchmarks.models import CompanyChoice
from creditapp.companies.changes import figures_changed
from creditapp.companies.models import Company
from creditapp.ui.stale_forms import guarded

CHOSEN = Text("Changed the choice of peers and indicators", "Změněn výběr srovnávací skupiny a ukazatelů")
AUTOMATIC = Text("automatic choice", "automatický výběr")


class PeerOptions:
    """What a company can be compared with. `peers` is empty, a benchmark's key, or that, "/" and an industry's."""

    def __init__(self, company: Company, analysis: CompanyAnalysis) -> None:
        latest = next((each for each in reversed(analysis.peers) if each), None)
        places = latest.places if latest else ()
        self.places = [each for each in places if each.indicator.direction is not Direction.NEUTRAL]
        self.indicators = {place.indicator.key: str(place.indicator.name) for place in self.places}
        self.by_benchmark = [
            (str(each.benchmark.name), _options(each, company))
            for each in library()
            if each.is_in_use and (each.stored is None or each.stored.serves(company))
        ]
        self._usual = self.indicators.keys() & set(latest.match.benchmark.graded if latest else ())

    def offers(self, peers: str) -> bool:
        return not peers or any(peers in dict(options) for _name, options in self.by_benchmark)

    def choice(self, peers: str, indicators: Sequence[str]) -> PeerSelection:
        """The usual indicators are no choice, so that another benchmark brings its own."""
        benchmark, _slash, industry = peers.partition("/")
        chosen = () if set(indicators) == self._usual else tuple(indicators)
        return PeerSelection(benchmark, Industry.from_key(industry) if industry else None, chosen)


class ChoiceForm(forms.Form):
    peers = forms.ChoiceField(label=_("Compare with"), required=False)
    indicators = forms.MultipleChoiceField(
        label=_("Indicators that count"),
        help_text=_("With none ticked, those of the benchmark count."),
        required=False,
        widget=forms.CheckboxSelectMultiple,
    )

    def __init__(self, data: Any, company: Company, analysis: CompanyAnalysis) -> None:
        choice, self.options = choice_for(company), PeerOptions(company, analysis)
        initial = {
            "peers": peers_option(choice.benchmark, choice.industry),
            "indicators": [place.indicator.key for place in self.options.places if place.counts],
        }
        super().__init__(data, initial=initial)
        self.fields["peers"].choices = [("", _("The best match in any benchmark")), *self.options.by_benchmark]  # type: ignore[attr-defined]
        self.fields["indicators"].choices = list(self.options.indicators.items())  # type: ignore[attr-defined]
        if not self.options.indicators:
            del self.fields["indicators"]
        guarded(self)

    @property
    def choice(self) -> PeerSelection:
        return self.options.choice(self.cleaned_data["peers"], self.cleaned_data.get("indicators", ()))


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
    earlier = choice_for(company)
    if choice == earlier:
        return
    chosen = {
        "benchmark": choice.benchmark,
        "industry": choice.industry.key if choice.industry else "",
        "indicators": list(choice.indicators),
    }
    figures_changed(company)
    CompanyChoice.objects.update_or_create(company=company, defaults=chosen)
    changes = form_differences(_in_names(earlier), _in_names(choice), ChoiceForm.base_fields)
    record(by, "peers.chosen", CHOSEN, company_id=company.pk, details=chosen, changes=changes)


def _in_names(choice: PeerSelection) -> dict[str, object]:
    benchmarks = [each.benchmark.name for each in library() if each.benchmark.key == choice.benchmark]
    peers = [*benchmarks, choice.industry.name] if choice.industry else benchmarks
    return {"peers": peers or AUTOMATIC, "indicators": [QUANTITIES[key].name for key in choice.indicators] or AUTOMATIC}
