"""Picking up what a dead worker or an emptied broker left behind."""

from django.db.models import QuerySet
from django.utils import timezone

from analysis.text import Text
from creditapp.jobs.heartbeats import silent_since
from creditapp.jobs.models import Job
from creditapp.jobs.queueing import wake_worker

MOST_CRASHES = 3
# Losing its worker or the database is seldom a job's own doing, so it gets many more chances.
MOST_ATTEMPTS = 30
# A long backlog is resent oldest first, a part at each sweep, so that copies do not flood the broker.
MOST_RESENT = 200
KEEPS_STOPPING = Text(
    "Processing stopped three times without a result; the file may be damaged, so save or scan it again.",
    "Zpracování se třikrát přerušilo bez výsledku; soubor může být poškozený, uložte jej nebo naskenujte znovu.",
)
KEEPS_BEING_INTERRUPTED = Text(
    "Processing was interrupted again and again; tell your administrator, and then try again.",
    "Zpracování bylo opakovaně přerušeno; obraťte se na správce a poté to zkuste znovu.",
)


def sweep() -> None:
    now = timezone.now()
    silent = Job.objects.filter(touched_at__lt=silent_since())
    release(silent.filter(state=Job.State.RUNNING))

    unclaimed = list(silent.filter(state=Job.State.WAITING).order_by("pk").only("queue")[:MOST_RESENT])
    Job.objects.filter(pk__in=[job.pk for job in unclaimed]).update(touched_at=now)
    for job in unclaimed:
        wake_worker(job)


def release(abandoned: QuerySet[Job]) -> None:
    """Running jobs that nobody works on any more wait for another attempt, or have had their last."""
    abandoned.filter(crashes__gte=MOST_CRASHES).update(state=Job.State.FAILED, message=KEEPS_STOPPING)
    abandoned.filter(attempts__gte=MOST_ATTEMPTS).update(state=Job.State.FAILED, message=KEEPS_BEING_INTERRUPTED)
    abandoned.update(state=Job.State.WAITING)
