"""The scheduled jobs that keep the watch list current."""

from datetime import timedelta
from typing import Any

from django.conf import settings
from django.db.models import F, Max, Q
from django.utils import timezone

from analysis.text import Text
from creditapp.companies.models import Company
from creditapp.jobs.models import Job, Queue
from creditapp.jobs.queueing import enqueue
from creditapp.monitoring.models import Alert, watched_companies
from creditapp.monitoring.reviewing import review_company
from creditapp.registers.budget import Budget
from creditapp.registers.lookups import look_up_isir
from creditapp.registers.models import RegisterSource

ROUND_JOB, REGISTER_JOB = "watch_round", "check_borrowers"
CHECK_EVERY = timedelta(hours=23)
# The rest of ISIR's limits is left for analysts' own look-ups.
SHARE_OF_BUDGET = 0.8
MOST_REQUESTS_PER_LOOKUP = 2
# After so many failures in a row the register is taken to be down, and is left alone for a while.
MOST_FAILURES = 5
REST = timedelta(hours=1)
# Where the limits do not reach everybody, a day unchecked counts so many times. No grade counts as D.
URGENCY = {"A": 1, "B": 2, "C": 4, "D": 8, "E": 16}


def start_round() -> None:
    if not _is_under_way(ROUND_JOB):
        enqueue(ROUND_JOB, {}, queue=Queue.BULK)


def run_round_job(job: Job) -> dict[str, int]:
    # Earlier releases left entries open after their loan had ended.
    former = Company.objects.filter(pk__in=Alert.objects.open().values("company")).exclude(pk__in=watched_companies())
    for company in former:
        review_company(company)
    borrowers = list(watched_companies())
    for done, company in enumerate(borrowers):
        job.report_progress(done, len(borrowers), Text("Reviewing borrowers", "Probíhá kontrola klientů"))
        review_company(company)
    return {"borrowers": len(borrowers)}


def start_register_checks() -> None:
    """A minute's share at a time, so that no job sits waiting for the limit."""
    if not settings.REGISTER_LOOKUPS or not _may_ask() or _is_under_way(REGISTER_JOB):
        return
    gave_up = Job.objects.filter(kind=REGISTER_JOB, result__gave_up=True, touched_at__gt=timezone.now() - REST)
    if not gave_up.exists() and _due_for_a_check():
        enqueue(REGISTER_JOB, {}, queue=Queue.BULK)


def run_register_job(job: Job) -> dict[str, bool]:
    due, failures = _due_for_a_check()[: Budget(RegisterSource.ISIR).left(SHARE_OF_BUDGET)], 0
    for done, company in enumerate(due):
        if failures == MOST_FAILURES or not _may_ask():
            break
        job.report_progress(done, len(due))
        failures = 0 if look_up_isir(None, company) else failures + 1
        review_company(company)
    return {"gave_up": failures == MOST_FAILURES}


def _is_under_way(kind: str) -> bool:
    return Job.objects.filter(kind=kind, state__in=(Job.State.WAITING, Job.State.RUNNING)).exists()


def _may_ask() -> bool:
    return Budget(RegisterSource.ISIR).left(SHARE_OF_BUDGET) >= MOST_REQUESTS_PER_LOOKUP


def _due_for_a_check() -> list[Company]:
    """The most urgent first: those never checked, then by risk and by the time since the last answer."""
    now, isir = timezone.now(), Q(lookups__register=RegisterSource.ISIR, lookups__ico=F("ico"))
    borrowers = (
        watched_companies()
        .exclude(ico="")
        .annotate(
            tried_at=Max("lookups__tried_at", filter=isir),
            answered_at=Max("lookups__answered_at", filter=isir),
            grade=F("standing__risk_grade"),
        )
    )

    def urgency(company: Any) -> tuple[bool, float]:
        weight, answered_at = URGENCY.get(company.grade or "D", 1), company.answered_at
        return (False, weight * (now - answered_at).total_seconds()) if answered_at else (True, weight)

    return sorted(borrowers.filter(Q(tried_at=None) | Q(tried_at__lt=now - CHECK_EVERY)), key=urgency, reverse=True)
