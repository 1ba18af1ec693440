"""Adding a benchmark, computing its groups in the background, and taking it out of use."""

from collections.abc import Iterable
from itertools import islice

import pandas as pd
from django.core.files import File
from django.db import transaction
from django.utils.translation import gettext_lazy as _

from analysis.peers import nace
from analysis.peers.benchmark import PeerGroup, SizeMeasure
from analysis.peers.building import FEWEST_FIRMS, PeerGroupBuilder
from analysis.peers.comparison import peer_year
from analysis.peers.measures import USUALLY_GRADED
from analysis.peers.portfolio_table import read_companies
from analysis.peers.ready_made import REQUIRED, read_ready_made
from analysis.peers.tables import ImportTable
from analysis.text import RefusedInput, Text
from creditapp.accounts.models import User
from creditapp.accounts.permissions import Ability, require
from creditapp.audit.trail import record
from creditapp.benchmarks.models import BankBenchmark, StoredGroup
from creditapp.companies.changes import outdate_analyses
from creditapp.jobs.models import Job, Queue
from creditapp.jobs.queueing import enqueue
from creditapp.portfolio.models import FigureHistory, TableUpload
from creditapp.portfolio.standings import frame_of_histories
from creditapp.portfolio.uploads import keep_table, note_reading
from creditapp.ui.refusals import Refused

GROUPS_PER_WRITE = 200
State = BankBenchmark.State

ADDED = Text("Added the benchmark {name}", "Přidáno oborové srovnání {name}")
WITHDRAWN = Text("Withdrew the benchmark {name}", "Vyřazeno oborové srovnání {name}")
PUT_BACK = Text("Put the benchmark {name} back in use", "Oborové srovnání {name} vráceno do užívání")
NOT_FINISHED = _("This benchmark was never finished; add it again.")
TOO_FEW = Text(
    "No year has the figures of {n} companies, the fewest that quartiles are computed from; add more companies.",
    "Za žádný rok nejsou údaje alespoň {n} podniků, z nichž by šlo spočítat kvartily; přidejte další podniky.",
).format(n=FEWEST_FIRMS)


def add_benchmark(by: User, benchmark: BankBenchmark, table: "File[bytes] | None" = None) -> BankBenchmark:
    """It comes into use when its job has ended."""
    require(by, Ability.ADMINISTER)
    upload = keep_table(by, table) if table else None
    with transaction.atomic():
        if upload:
            upload.save()
        benchmark.upload, benchmark.created_by = upload, by
        benchmark.save()
        benchmark.job = enqueue("prepare_benchmark", {"benchmark_id": benchmark.pk}, by=by, queue=Queue.BULK)
        benchmark.save(update_fields=["job"])
        details = {"benchmark": benchmark.key, "origin": benchmark.origin}
        record(by, "benchmark.added", ADDED.format(name=benchmark.name), details=details)
    return benchmark


@transaction.atomic
def set_in_use(by: User, benchmark: BankBenchmark, in_use: bool) -> None:
    require(by, Ability.ADMINISTER)
    if in_use and not benchmark.graded:
        raise Refused(NOT_FINISHED)
    state = State.IN_USE if in_use else State.WITHDRAWN
    if BankBenchmark.objects.filter(pk=benchmark.pk).exclude(state=state).update(state=state):
        outdate_analyses()
        action, summary = ("benchmark.put_back", PUT_BACK) if in_use else ("benchmark.withdrawn", WITHDRAWN)
        record(by, action, summary.format(name=benchmark.name), details={"benchmark": benchmark.key})


def run_benchmark_job(job: Job) -> None:
    preparing = BankBenchmark.objects.filter(pk=job.arguments["benchmark_id"], state=State.PREPARING)
    benchmark = preparing.first()
    if benchmark is None:
        return
    groups, count, graded = _computed(benchmark)
    benchmark.groups.all().delete()
    remaining, done = iter(groups), 0
    while batch := list(islice(remaining, GROUPS_PER_WRITE)):
        job.report_progress(done, count)
        done += len(StoredGroup.objects.bulk_create(StoredGroup.of(benchmark, group) for group in batch))
    if not done:
        raise RefusedInput(TOO_FEW)
    with transaction.atomic():
        preparing.update(state=State.IN_USE, graded=list(graded))
        outdate_analyses()


def _computed(benchmark: BankBenchmark) -> tuple[Iterable[PeerGroup], int, tuple[str, ...]]:
    """The groups, about how many they are, and the indicators that count unless an analyst chooses others."""
    edition, upload = benchmark.nace_edition, benchmark.upload
    if upload and benchmark.origin == BankBenchmark.Origin.READY_MADE:
        table = ImportTable.read(upload.read(), REQUIRED)
        read = read_ready_made(table, edition)
        note_reading(upload, len(table.numbers), read.bad_rows, read.ignored)
        if not read.groups:
            raise RefusedInput(read.bad_rows[0].as_refusal)
        return read.groups, len(read.groups), read.graded or USUALLY_GRADED
    frame = _sample(upload, edition) if upload else _clients(edition)
    builder = PeerGroupBuilder(frame, edition, SizeMeasure(benchmark.size_measure))
    return builder, len(builder), USUALLY_GRADED


def _sample(upload: TableUpload, edition: int) -> pd.DataFrame:
    table = read_companies(upload.read(), edition)
    note_reading(upload, len(table.frame), table.bad_rows, table.ignored)
    return table.good_rows


def _clients(edition: int) -> pd.DataFrame:
    """Every period in crowns of every real client. An unverified figure counts as unknown."""
    histories, activities, heads = {}, {}, {}
    stored = FigureHistory.objects.filter(company__is_sample=False).values_list(
        "pk", "periods", "company__nace", "company__nace_edition", "company__employees"
    )
    for company, periods, digits, own_edition, employees in stored.iterator():
        histories[company] = [
            {key: value for key, value in period.items() if key not in period.get("doubtful", ())}
            for period in periods
            if period["currency"] == "CZK"
        ]
        activity = nace.activities(own_edition).get(digits)
        activities[company], heads[company] = activity.digits_in(edition) if activity else "", employees
    if not any(histories.values()):
        raise RefusedInput(TOO_FEW)
    frame = frame_of_histories(histories)
    recorded = frame["company"].map(heads).astype(float)
    frame = frame.assign(
        nace=frame["company"].map(activities),
        year=[peer_year(end.year, end.month) for end in frame["end"]],
        headcount=frame["employees"].fillna(recorded) if "employees" in frame else recorded,
    )
    return frame.drop_duplicates(["company", "year"], keep="last")
