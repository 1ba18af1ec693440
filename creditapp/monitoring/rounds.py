"""The daily round that keeps the watch list current."""

import time

from django.conf import settings
from django.db.models import F, Max, Q

from analysis.text import Text
from creditapp.companies.models import Company
from creditapp.jobs.models import Job, Queue
from creditapp.jobs.queueing import enqueue
from creditapp.monitoring.models import Alert, watched_companies
from creditapp.monitoring.reviewing import review_company
from creditapp.registers.lookups import look_up_isir
from creditapp.registers.models import RegisterSource

ROUND_JOB = "watch_round"
# After so many failures in a row the register is taken to be down until the next round.
MOST_FAILURES = 5
# ISIR publishes no rate limit, so the round keeps well under the 500 a minute that ARES allows.
PAUSE_SECONDS = 0.2


def start_round() -> None:
    waiting = Job.objects.filter(kind=ROUND_JOB, state__in=(Job.State.WAITING, Job.State.RUNNING))
    if not waiting.exists():
        enqueue(ROUND_JOB, {}, queue=Queue.BULK)


def run_round_job(job: Job) -> dict[str, int]:
    # Earlier releases left entries open after their loan had ended.
    former = Company.objects.filter(pk__in=Alert.objects.open().values("company")).exclude(pk__in=watched_companies())
    for company in former:
        review_company(company)
    # Those tried longest ago go first, so that a round that gives up does not always miss the same ones.
    borrowers = list(
        watched_companies()
        .annotate(tried_at=Max("lookups__tried_at", filter=Q(lookups__register=RegisterSource.ISIR)))
        .order_by(F("tried_at").asc(nulls_first=True), "pk")
    )
    checked = failures = 0
    for done, company in enumerate(borrowers):
        job.report_progress(done, len(borrowers), Text("Reviewing borrowers", "Probíhá kontrola klientů"))
        if settings.REGISTER_LOOKUPS and company.ico and failures < MOST_FAILURES:
            answered = look_up_isir(None, company)
            checked, failures = checked + answered, 0 if answered else failures + 1
            time.sleep(PAUSE_SECONDS)
        review_company(company)
    return {"borrowers": len(borrowers), "checked": checked}
