"""Downloading, removing and restoring a file, and pictures of its pages."""

from django.contrib import messages
from django.http import FileResponse, Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from analysis.text import RefusedInput
from creditapp.accounts.permissions import UserRequest
from creditapp.companies.access import company_for
from creditapp.filings.access import documents_for, filings_for
from creditapp.filings.cell_names import named_cell
from creditapp.filings.documents import record_download, record_viewing, remove_document, restore_document
from creditapp.filings.owners import confirm_ico
from creditapp.filings.pictures import marked_excerpt, upright_page
from creditapp.ui.navigation import redirect_back
from creditapp.ui.refusals import refusal_shown_on


def download(request: UserRequest, document_id: int) -> FileResponse:
    document = get_object_or_404(documents_for(request.user).exclude(file=""), pk=document_id)
    record_download(request.user, document)
    # Never shown in the browser: an uploaded page could otherwise run as one of ours.
    content = document.file.open("rb")
    return FileResponse(content, as_attachment=True, filename=document.name, content_type="application/octet-stream")


@require_POST
def remove(request: UserRequest, document_id: int) -> HttpResponse:
    document = get_object_or_404(documents_for(request.user), pk=document_id)
    remove_document(request.user, document)
    messages.success(request, _("The figures no longer rest on %(name)s.") % {"name": document.name})
    return redirect("company_pages:files", document.owner.pk) if document.owner else redirect_back(request)


@require_POST
def restore(request: UserRequest, document_id: int) -> HttpResponse:
    with refusal_shown_on(request):
        restore_document(request.user, get_object_or_404(documents_for(request.user), pk=document_id))
    return redirect_back(request)


@require_POST
def take_ico(request: UserRequest, company_id: int) -> HttpResponse:
    with refusal_shown_on(request):
        confirm_ico(request.user, company_for(request.user, company_id), request.POST.get("ico", ""))
    return redirect_back(request)


def page(request: UserRequest, filing_id: int, page: int) -> HttpResponse:
    stored = get_object_or_404(filings_for(request.user), pk=filing_id, document__has_pages=True)
    record_viewing(request.user, stored.document)
    try:
        return HttpResponse(upright_page(stored.document, stored.load(), page), content_type="image/jpeg")
    except RefusedInput:
        raise Http404 from None


def excerpt(request: UserRequest, filing_id: int, cell: str) -> HttpResponse:
    stored = get_object_or_404(filings_for(request.user), pk=filing_id, document__has_pages=True)
    filing, named = stored.load(), named_cell(cell)
    found = next((each for ref, each in filing.cells() if ref == named), None)
    try:
        picture = found and marked_excerpt(stored.document, filing, found.source)
    except RefusedInput:
        raise Http404 from None
    if not picture:
        raise Http404
    record_viewing(request.user, stored.document)
    return HttpResponse(picture, content_type="image/jpeg")
