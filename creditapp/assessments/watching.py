"""Testing a company's loans against its current analysis."""

from django.db import transaction

from creditapp.assessments.current import company_analysis
from creditapp.companies.models import Company, stored_company
from creditapp.jobs.models import Job
from creditapp.monitoring.retesting import retest
from creditapp.monitoring.reviewing import review_company


def run_company_job(job: Job) -> None:
    company = Company.objects.filter(pk=job.arguments["company_id"]).first()
    if company is None or not company.watched_loans.filter(ended_at=None).exists():
        return
    analysis = company_analysis(company)
    with transaction.atomic():
        # If the figures have changed meanwhile, their own assessment retests the loans.
        if stored_company(company.pk, locked=True).revision == company.revision:
            retest(company, analysis)
    review_company(company)
