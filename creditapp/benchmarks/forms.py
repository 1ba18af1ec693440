"""The three ways to add a benchmark, and the form that tests or fits a scorecard."""

from babel import Locale
from django import forms
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _

from analysis.indicators import CONVENTIONS, STANDARD
from analysis.peers.benchmark import SizeMeasure
from analysis.peers.matching import HOME
from analysis.peers.spelling import czech_order
from creditapp.benchmarks.models import BankBenchmark
from creditapp.portfolio.uploads import EditionField, TableField


def _countries() -> list[tuple[str, str]]:
    names = Locale(get_language()[:2]).territories
    return sorted(
        ((code, name) for code, name in names.items() if code.isalpha()), key=lambda pair: czech_order(pair[1])
    )


class BenchmarkForm(forms.Form):
    origin: BankBenchmark.Origin

    name = forms.CharField(label=_("Name"), max_length=120)
    source = forms.CharField(label=_("Source"), max_length=255, help_text=_("Shown beside every comparison."))
    nace_edition = EditionField()

    @property
    def benchmark(self) -> BankBenchmark:
        details = {name: value for name, value in self.cleaned_data.items() if name != "table"}
        return BankBenchmark(origin=self.origin, **details)


class ClientsForm(BenchmarkForm):
    origin = BankBenchmark.Origin.CLIENTS

    size_measure = forms.ChoiceField(
        label=_("Size classes by"),
        choices=[(SizeMeasure.TOTAL_ASSETS.value, _("Total assets")), (SizeMeasure.EMPLOYEES.value, _("Employees"))],
    )


class TableForm(BenchmarkForm):
    table = TableField()
    country = forms.ChoiceField(label=_("Country"), choices=_countries, initial=HOME)
    field_order = ["table"]


class SampleForm(TableForm, ClientsForm):
    origin = BankBenchmark.Origin.SAMPLE


class ReadyMadeForm(TableForm):
    origin = BankBenchmark.Origin.READY_MADE

    convention = forms.ChoiceField(
        label=_("Definitions"),
        help_text=_("Companies are measured as the source measured its firms."),
        choices=lambda: [(key, str(convention.name)) for key, convention in CONVENTIONS.items()],
        initial=STANDARD.key,
    )


BENCHMARK_FORMS = {form.origin.value: form for form in (ClientsForm, SampleForm, ReadyMadeForm)}
