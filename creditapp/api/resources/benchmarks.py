from django.http import Http404
from rest_framework.serializers import BooleanField, CharField, ChoiceField, DictField, FloatField, IntegerField

from analysis.peers.benchmark import PeerGroup
from analysis.text import RefusedInput, Text
from creditapp.accounts.permissions import Ability
from creditapp.api.operations import Call, operation
from creditapp.api.page_forms import checked, fields_of
from creditapp.api.resources.jobs import JobSerializer
from creditapp.api.resources.portfolio import TableSerializer
from creditapp.api.shapes import Fields, Number, Shape, shape, texts
from creditapp.benchmarks.forms import BENCHMARK_FORMS, BenchmarkForm, ReadyMadeForm, SampleForm
from creditapp.benchmarks.library import LibraryEntry, library
from creditapp.benchmarks.preparing import add_benchmark, set_in_use

SHIPPED = Text(
    "A benchmark that comes with the program is always in use.", "Srovnávací data dodaná s programem se používají vždy."
)


class IndustrySerializer(Shape):
    key = CharField()
    name = CharField()


_BENCHMARK: Fields = {
    "key": CharField(source="benchmark.key"),
    "name": CharField(source="benchmark.name"),
    "source": CharField(source="benchmark.source"),
    "country": CharField(source="benchmark.country"),
    "convention": CharField(source="benchmark.convention"),
    "indicators": texts(source="benchmark.graded", help_text="Those that count unless an analyst chooses others."),
    "in_use": BooleanField(source="is_in_use"),
    "job": JobSerializer(source="stored.job", allow_null=True),
    "table": TableSerializer(source="stored.upload", allow_null=True),
}
ListedBenchmark = shape("ListedBenchmark", _BENCHMARK)
Benchmark = shape("Benchmark", {**_BENCHMARK, "industries": IndustrySerializer(many=True)})
NewBenchmark = shape(
    "NewBenchmark",
    {
        "origin": ChoiceField(list(BENCHMARK_FORMS)),
        **fields_of(SampleForm, optional=True),
        **fields_of(ReadyMadeForm, optional=True),
        **fields_of(BenchmarkForm),
    },
    "`clients` takes `size_measure`; `sample` also `table` and `country`; "
    "`ready_made` takes `table`, `country` and `convention`.",
)


class BenchmarkChange(Shape):
    in_use = BooleanField()


class SizeSerializer(Shape):
    """From `low` up to but not including `high`: heads, or thousands of crowns."""

    measure = CharField()
    low = Number()
    high = Number(allow_null=True)


class DistributionSerializer(Shape):
    count = IntegerField(allow_null=True)
    q1 = FloatField(allow_null=True)
    median = FloatField(allow_null=True)
    q3 = FloatField(allow_null=True)
    mean = FloatField(allow_null=True)
    ratio_of_sums = FloatField(allow_null=True)


class PeerGroupSerializer(Shape):
    industry = CharField(source="industry.key")
    year = IntegerField(allow_null=True)
    size = SizeSerializer(allow_null=True)
    count = IntegerField(allow_null=True)
    statistics = DictField(child=DistributionSerializer(), help_text="By indicator.")
    zones = DictField(child=DictField(child=FloatField()), help_text="Shares of the firms by model, then zone.")


@operation(filters={}, gives=ListedBenchmark)
def list_benchmarks(call: Call) -> list[LibraryEntry]:
    """List the bank's benchmarks, then those that come with the program"""
    return library()


@operation(takes=NewBenchmark, gives=Benchmark, needs=Ability.ADMINISTER, status=202)
def create_benchmark(call: Call) -> LibraryEntry:
    """Build or import a benchmark in the background"""
    form = checked(BENCHMARK_FORMS[call.given.pop("origin")](None), call.given)
    return _entry(add_benchmark(call.by, form.benchmark, form.cleaned_data.get("table")).key)


@operation(gives=Benchmark)
def get_benchmark(call: Call, key: str) -> LibraryEntry:
    """Read a benchmark and its industries"""
    return _entry(key)


@operation(takes=BenchmarkChange, gives=Benchmark, needs=Ability.ADMINISTER)
def change_benchmark(call: Call, key: str) -> LibraryEntry:
    """Withdraw one of the bank's benchmarks, or put it back"""
    stored = _entry(key).stored
    if stored is None:
        raise RefusedInput(SHIPPED)
    set_in_use(call.by, stored, call.given["in_use"])
    return _entry(key)


@operation(filters={"industry": CharField(help_text="The key of one of its industries.")}, gives=PeerGroupSerializer)
def list_peer_groups(call: Call, key: str) -> list[PeerGroup]:
    """List an industry's quartiles by year and size"""
    entry = _entry(key)
    industries = [industry for industry in entry.industries if industry.key == call.given["industry"]]
    return [group for industry in industries for group in entry.groups(industry)]


def _entry(key: str) -> LibraryEntry:
    for entry in library():
        if entry.benchmark.key == key:
            return entry
    raise Http404
