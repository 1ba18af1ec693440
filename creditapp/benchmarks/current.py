"""What an analysis needs of the bank: its benchmarks and the analyst's choices."""

from django.db.models import QuerySet

from analysis.peers.benchmark import Benchmark, Industry
from analysis.peers.comparison import PeerSelection
from analysis.peers.shipped import shipped_benchmarks
from creditapp.benchmarks.models import BankBenchmark, CompanyChoice
from creditapp.companies.models import Company
from creditapp.storage.prepared import prepared


def choice_for(company: Company) -> PeerSelection:
    stored = _choices(company).first()
    if stored is None:
        return PeerSelection()
    industry = Industry.from_key(stored.industry) if stored.industry else None
    return PeerSelection(stored.benchmark, industry, tuple(stored.indicators))


def benchmarks_for(company: Company, choice: PeerSelection) -> list[Benchmark]:
    """The bank's benchmarks, newest first and with only the groups that could serve, then the shipped ones."""
    activity = company.activity
    benchmarks = []
    for stored in _in_use():
        if not stored.serves(company):
            continue
        chosen = choice.industry if stored.key == choice.benchmark else None
        wanted = [each for each in stored.industries() if each == chosen or each.covers(activity)]
        benchmarks.append(stored.with_groups(stored.groups_of(wanted)))
    return [*benchmarks, *shipped_benchmarks()]


@prepared
def _choices(company: Company) -> QuerySet[CompanyChoice]:
    return CompanyChoice.objects.filter(company=company)


@prepared
def _in_use() -> QuerySet[BankBenchmark]:
    return BankBenchmark.objects.filter(state=BankBenchmark.State.IN_USE)
