"""What a change for the whole bank means for loans and applications, without waiting for a visit."""

from creditapp.applications.fingerprint import recheck
from creditapp.applications.models import Application, State
from creditapp.assessments.current import company_analysis
from creditapp.jobs.models import Job
from creditapp.monitoring.models import watched_companies


def run_bank_change_job(job: Job) -> None:
    submitted, borrowers = list(Application.objects.filter(state=State.SUBMITTED)), list(watched_companies())
    steps = len(submitted) + len(borrowers)
    for done, application in enumerate(submitted):
        job.report_progress(done, steps)
        recheck(application)
    for done, company in enumerate(borrowers, len(submitted)):
        job.report_progress(done, steps)
        company_analysis(company)
