from django.db.models import Count, Min
from django.http import HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext_lazy as _

from creditapp.accounts.permissions import Ability, UserRequest, needs
from creditapp.companies.access import records_for
from creditapp.filings.models import Document
from creditapp.jobs.heartbeats import BACKUP, SCHEDULER
from creditapp.jobs.models import Heartbeat, Job, Queue
from creditapp.running.health import DATABASE, STORAGE, Condition, health
from creditapp.storage.space import free_bytes
from creditapp.ui.pagination import page_of

PART_NAMES = {
    DATABASE: _("Database"),
    STORAGE: _("Document storage"),
    Queue.DEFAULT: _("Queue of text files and analyses"),
    Queue.OCR: _("Queue of scans"),
    Queue.BULK: _("Queue of notes, imports and look-ups"),
    SCHEDULER: _("Scheduler"),
}
CONDITIONS = {
    Condition.OK: ("good", _("Working")),
    Condition.DOWN: ("bad", _("Not working")),
    Condition.FULL: ("bad", _("The disk is nearly full")),
    Condition.UNKNOWN: ("watch", _("Unknown without the scheduler")),
}


@needs(Ability.ADMINISTER)
def system_health(request: UserRequest) -> HttpResponse:
    waiting = Job.objects.filter(state=Job.State.WAITING).values("queue")
    backlog = {row["queue"]: row for row in waiting.annotate(count=Count("pk"), oldest=Min("created_at"))}
    page = page_of(request, Job.objects.filter(state=Job.State.FAILED).select_related("created_by").order_by("-pk"))
    documents = records_for(
        request.user, Document.objects.filter(pk__in=[job.arguments.get("document_id") for job in page])
    )
    names = dict(documents.values_list("pk", "name"))
    context = {
        "parts": [
            (PART_NAMES[part.name], *CONDITIONS[part.condition], part.heard_at, backlog.get(part.name))
            for part in health()
        ],
        "free_bytes": free_bytes(),
        "backup": Heartbeat.objects.filter(name=BACKUP).first(),
        "page": page,
        "failed": [(job, names.get(job.arguments.get("document_id"))) for job in page],
    }
    return render(request, "running/health.html", context)
