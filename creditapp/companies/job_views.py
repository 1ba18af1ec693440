"""A job's progress and retry. They are here, above `jobs`, because a job may belong to a company."""

from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_POST
from django_htmx.http import HttpResponseClientRefresh

from creditapp.accounts.permissions import UserRequest
from creditapp.companies.access import job_for
from creditapp.jobs.queueing import retry
from creditapp.ui.navigation import redirect_back


def progress(request: UserRequest, job_id: int) -> HttpResponse:
    """The progress bar, which polls itself and reloads its page when the job has ended."""
    job = job_for(request.user, job_id)
    if job.is_finished:
        return HttpResponseClientRefresh()
    return render(request, "jobs/progress.html", {"job": job})


@require_POST
def retry_job(request: UserRequest, job_id: int) -> HttpResponse:
    retry(request.user, job_for(request.user, job_id))
    return redirect_back(request)
