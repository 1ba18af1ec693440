"""A made-up benchmark, which serves sample companies alone."""

from dataclasses import replace
from random import Random

import pandas as pd
from django.db import transaction

from analysis.peers.benchmark import Level, SizeMeasure
from analysis.peers.building import PeerGroupBuilder
from analysis.peers.measures import USUALLY_GRADED
from analysis.text import Text
from creditapp.accounts.models import User
from creditapp.audit.trail import record
from creditapp.benchmarks.models import MADE_UP_NAME, MADE_UP_SOURCE, BankBenchmark, StoredGroup
from creditapp.companies.changes import outdate_analyses
from creditapp.companies.models import MADE_UP_PREFIX, Company
from creditapp.demo.made_up import TRADES, MadeUpCompany, Trade

FIRMS_PER_TRADE, YEARS, EDITION = 30, 4, 2008


def add_made_up_peers(by: User, last_year: int) -> None:
    """Does nothing the second time."""
    if BankBenchmark.objects.filter(is_sample=True).exists():
        return
    random = Random(1)
    rows = [
        figures | {"company": f"{trade.nace}-{number}", "nace": trade.nace[:2], "year": year}
        for trade in TRADES
        for number in range(FIRMS_PER_TRADE)
        for year, figures in enumerate(_firm(trade, random).years(), last_year - YEARS + 1)
    ]
    built = PeerGroupBuilder(pd.DataFrame(rows), EDITION, SizeMeasure.TOTAL_ASSETS)
    groups = [group for group in built if group.industry.level is Level.DIVISION and group.size is None]
    with transaction.atomic():
        benchmark = BankBenchmark.objects.create(
            name=MADE_UP_NAME.en,
            source=MADE_UP_SOURCE.en,
            origin=BankBenchmark.Origin.SAMPLE,
            state=BankBenchmark.State.IN_USE,
            graded=list(USUALLY_GRADED),
            is_sample=True,
            created_by=by,
        )
        StoredGroup.objects.bulk_create(StoredGroup.of(benchmark, group) for group in groups)
        if earlier := Company.objects.filter(is_sample=True, name__startswith=MADE_UP_PREFIX):
            outdate_analyses(earlier)
        summary = Text("Added the made-up benchmark", "Přidáno smyšlené oborové srovnání")
        record(by, "benchmark.added", summary, details={"benchmark": benchmark.key, "origin": benchmark.origin})


def _firm(trade: Trade, random: Random) -> MadeUpCompany:
    def varied(share: float) -> float:
        return share * random.lognormvariate(0, 0.3)

    own = trade._replace(
        fixed_assets=varied(trade.fixed_assets),
        stock=varied(trade.stock),
        receivables=varied(trade.receivables),
        payables=varied(trade.payables),
        personnel=varied(trade.personnel),
    )
    usual = random.gauss(0.9, 0.4)
    fortunes = tuple(random.gauss(usual, 0.2) for _ in range(YEARS))
    firm = MadeUpCompany("", own, round(random.lognormvariate(11.3, 0.7)), fortunes)
    return replace(firm, equity_share=random.uniform(0.15, 0.65), growth=random.gauss(0.04, 0.05))
