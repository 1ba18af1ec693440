from rest_framework.serializers import CharField, IntegerField

from creditapp.accounts.permissions import Ability
from creditapp.api.operations import Call, operation
from creditapp.api.shapes import Shape, one_of
from creditapp.companies.access import job_for
from creditapp.jobs.models import Job
from creditapp.jobs.queueing import retry


class JobSerializer(Shape):
    id = IntegerField()
    state = one_of(Job.State)
    steps_done = IntegerField()
    steps = IntegerField(help_text="0 while their number is not known.")
    message = CharField(allow_null=True, help_text="What it is doing, or why it failed.")


@operation(gives=JobSerializer)
def get_job(call: Call, job_id: int) -> Job:
    """Read a job's progress"""
    return job_for(call.by, job_id)


@operation(gives=JobSerializer, needs=Ability.PREPARE)
def retry_job(call: Call, job_id: int) -> Job:
    """Run a failed job again

    A job in any other state stays as it is.
    """
    job = job_for(call.by, job_id)
    retry(call.by, job)
    job.refresh_from_db()
    return job
