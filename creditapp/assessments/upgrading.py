"""Bringing every grade and covenant test up to date after an upgrade, without waiting for a visit."""

from django.db.models import Exists, OuterRef

from creditapp.assessments.current import company_analysis
from creditapp.assessments.models import Assessment
from creditapp.assessments.recompute import program_fingerprint
from creditapp.companies.models import Company
from creditapp.jobs.models import Job, Queue
from creditapp.jobs.queueing import enqueue
from creditapp.monitoring.models import watched_companies
from creditapp.portfolio.standings import regrade_portfolio

REASSESS_JOB = "reassess_all"


def reassess_after_upgrade() -> None:
    """Once for each version of the formulas."""
    latest = Job.objects.filter(kind=REASSESS_JOB).exclude(state=Job.State.FAILED).order_by("pk").last()
    arguments = {"program": program_fingerprint()}
    if Company.objects.exists() and (latest is None or latest.arguments != arguments):
        enqueue(REASSESS_JOB, arguments, queue=Queue.BULK)


def run_reassessment_job(job: Job) -> None:
    """Borrowers first. Companies known only from an imported table have no analysis, and are graded in bulk."""
    stale = Assessment.objects.exclude(program=program_fingerprint())
    is_borrower = Exists(watched_companies().filter(pk=OuterRef("company")))
    company_ids = list(stale.order_by(is_borrower.desc(), "pk").values_list("pk", flat=True))
    for done, company_id in enumerate(company_ids):
        job.report_progress(done, len(company_ids))
        if company := Company.objects.filter(pk=company_id).first():
            company_analysis(company)
    regrade_portfolio(job)
