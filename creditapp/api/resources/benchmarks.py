from babel import Locale
from django.http import Http404
from django.utils.translation import gettext as _
from rest_framework.serializers import (
    BooleanField,
    CharField,
    ChoiceField,
    DictField,
    FloatField,
    IntegerField,
    ValidationError,
)

from analysis.indicators import CONVENTIONS
from analysis.peers.benchmark import PeerGroup
from creditapp.accounts.permissions import Ability
from creditapp.api.operations import Call, operation
from creditapp.api.resources.jobs import JobSerializer
from creditapp.api.resources.portfolio import TableSerializer
from creditapp.api.resources.tables import DEFAULT_EDITION, edition_field, table_field
from creditapp.api.shapes import REQUIRED, UNKNOWN_FIELD, ExactNumber, Fields, Shape, Values, shape, texts
from creditapp.benchmarks.library import LibraryEntry, library
from creditapp.benchmarks.models import BankBenchmark
from creditapp.benchmarks.preparing import add_benchmark, set_in_use
from creditapp.ui.refusals import Refused

_COUNTRIES = sorted(code for code in map(str, Locale("en").territories) if code.isalpha())
# What each origin takes beside a name, a source and an edition: a default, or None where it must be sent.
_TAKEN_BY_ORIGIN: dict[str, Values] = {
    "clients": {"size_measure": None},
    "sample": {"size_measure": None, "table": None, "country": "CZ"},
    "ready_made": {"table": None, "country": "CZ", "convention": "standard"},
}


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
BenchmarkSerializer = shape("Benchmark", {**_BENCHMARK, "industries": IndustrySerializer(many=True)})
NewBenchmark = shape(
    "NewBenchmark",
    {
        "origin": ChoiceField(list(_TAKEN_BY_ORIGIN)),
        "name": CharField(max_length=120),
        "source": CharField(max_length=255),
        "nace_edition": edition_field(),
        "size_measure": ChoiceField(["employees", "total_assets"], required=False),
        "table": table_field(required=False),
        "country": ChoiceField(_COUNTRIES, required=False),
        "convention": ChoiceField(sorted(CONVENTIONS), required=False),
    },
    "`clients` takes `size_measure`; `sample` also `table` and `country`; "
    "`ready_made` takes `table`, `country` and `convention`.",
)


class BenchmarkChange(Shape):
    in_use = BooleanField()


class SizeSerializer(Shape):
    """From `low` up to but not including `high`: heads, or thousands of crowns."""

    measure = CharField()
    low = ExactNumber()
    high = ExactNumber(allow_null=True)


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


@operation(takes=NewBenchmark, gives=BenchmarkSerializer, needs=Ability.ADMINISTER, status=202)
def create_benchmark(call: Call) -> LibraryEntry:
    """Build or import a benchmark in the background"""
    taken: Values = {"origin": None, "name": None, "source": None, "nace_edition": DEFAULT_EDITION}
    taken |= _TAKEN_BY_ORIGIN[call.given["origin"]]
    given = taken | call.given
    errors: Values = {name: [UNKNOWN_FIELD] for name in given if name not in taken}
    if errors := errors or {name: [REQUIRED] for name, value in given.items() if value is None}:
        raise ValidationError(errors)
    table = given.pop("table", None)
    return _entry(add_benchmark(call.by, BankBenchmark(**given), table).key)


@operation(gives=BenchmarkSerializer)
def get_benchmark(call: Call, key: str) -> LibraryEntry:
    """Read a benchmark and its industries"""
    return _entry(key)


@operation(takes=BenchmarkChange, gives=BenchmarkSerializer, needs=Ability.ADMINISTER)
def change_benchmark(call: Call, key: str) -> LibraryEntry:
    """Withdraw one of the bank's benchmarks, or put it back"""
    stored = _entry(key).stored
    if stored is None:
        raise Refused(_("A benchmark that comes with the program is always in use."))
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
