"""Reading a file again, and the differences before they are taken."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from creditapp.accounts.permissions import Ability, UserRequest, needs
from creditapp.audit.changes import Change, in_words
from creditapp.filings.access import documents_for
from creditapp.filings.models import Document
from creditapp.filings.rereading import (
    drop_reading,
    obstacle,
    proposals_of,
    read_again,
    rereading_of,
    seen,
    take_reading,
)
from creditapp.filings.unconfirmed import next_review_url
from creditapp.ui.refusals import refusal_shown_on


def _document(request: UserRequest, document_id: int) -> Document:
    return get_object_or_404(documents_for(request.user), pk=document_id, company__isnull=False)


@needs(Ability.PREPARE)
def differences(request: UserRequest, document_id: int) -> HttpResponse:
    """A POST starts the reading."""
    document = _document(request, document_id)
    if request.method == "POST":
        with refusal_shown_on(request):
            read_again(request.user, document)
        return redirect("filings:read_again", document_id)
    rereading = rereading_of(document)
    if rereading is None:
        return redirect("company_pages:files", document.company_id)
    context: dict[str, object] = {"company": document.company, "document": document, "rereading": rereading}
    if rereading.is_ready:
        context["seen"] = seen(rereading)
        proposed = proposals_of(rereading)
        context["changes"] = [_cells(change) for each in proposed for change in each.changes]
        context["overruled"] = [_cells(change) for each in proposed for change in each.overruled]
        context["obstacle"] = obstacle(proposed)
    return render(request, "filings/read_again.html", context)


def _cells(change: Change) -> list[object]:
    return [in_words(part) for part in (change.what, change.before, change.after)]


@require_POST
def take(request: UserRequest, document_id: int) -> HttpResponse:
    document = _document(request, document_id)
    with refusal_shown_on(request):
        company = take_reading(request.user, document, request.POST.get("seen", ""))
        messages.success(request, _("The figures now rest on the new reading of %(name)s.") % {"name": document})
        return redirect(next_review_url(company))
    return redirect("filings:read_again", document_id)


@require_POST
def drop(request: UserRequest, document_id: int) -> HttpResponse:
    document = _document(request, document_id)
    drop_reading(request.user, document)
    return redirect("company_pages:files", document.company_id)
