"""Dropping files, watching them being read, and answering what they leave open."""

import io

from django.contrib import messages
from django.db import transaction
from django.http import FileResponse, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import get_language
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST
from django_htmx.http import HttpResponseClientRefresh

from analysis.reading.template import blank_template
from creditapp.accounts.permissions import Ability, UserRequest, needs
from creditapp.companies.access import company_for
from creditapp.filings.access import documents_for, unfinished_uploads, uploads_for
from creditapp.filings.finishing import FINISHED, answer
from creditapp.filings.forms import AnswersForm, TypingForm
from creditapp.filings.importing import start_typing
from creditapp.filings.models import Document, Upload
from creditapp.filings.owners import company_of
from creditapp.filings.questions import questions_about
from creditapp.filings.unconfirmed import next_review_url
from creditapp.filings.uploads import discard, receive_files, upload_limits
from creditapp.ui.forms import posted
from creditapp.ui.refusals import refusal_shown_on
from creditapp.ui.stale_forms import guarded


@needs(Ability.PREPARE)
def upload(request: UserRequest, company_id: int | None = None) -> HttpResponse:
    company = company_for(request.user, company_id) if company_id else None
    if request.method == "POST":
        with refusal_shown_on(request):
            return redirect(receive_files(request.user, request.FILES.getlist("files"), company))
    if company:
        return redirect("company_pages:files", company.pk)
    unfinished = unfinished_uploads(request.user)
    return render(request, "filings/upload.html", {"unfinished": unfinished, "limits": upload_limits()})


@needs(Ability.PREPARE, only_to_post=True)
def status(request: UserRequest, upload_id: int) -> HttpResponse:
    """Shows itself only while there is something to wait for, to answer or to be told."""
    upload = get_object_or_404(uploads_for(request.user), pk=upload_id)
    documents = _documents(upload)
    states = {document.state for document in documents}
    questions = None if Document.State.READING in states else questions_about(upload)
    form = None
    if questions is not None:
        form = guarded(AnswersForm(posted(request), questions), also=questions.subject)
    elif request.method == "POST" and Document.State.READING not in states:
        messages.warning(request, str(FINISHED))
    if form and form.is_valid():
        with refusal_shown_on(form):
            return _answered(request, upload, form)
    # A worker may have named the company between reading the upload and its documents.
    upload.refresh_from_db()
    if upload.company and states == {Document.State.IN_USE}:
        if notes := [document.name for document in documents if not document.filings.all()]:
            added = _("No statements were found in %(files)s; the text is being read as notes.")
            messages.info(request, added % {"files": ", ".join(notes)})
        if len(notes) == len(documents):
            return redirect("notes:overview", upload.company.pk)
        return redirect(next_review_url(upload.company))
    is_finished = not states & set(Document.UNFINISHED)
    context = {
        "upload": upload,
        "documents": documents,
        "form": form,
        "questions": questions,
        "stage": _stage(documents),
        "is_reading": any(document.is_being_read for document in documents),
        "is_finished": is_finished,
        "needs_polling": form is None and not is_finished,
        "next_url": next_review_url(upload.company) if upload.company and Document.State.IN_USE in states else None,
        "limits": upload_limits(),
    }
    return render(request, "filings/upload_status.html", context)


def _answered(request: UserRequest, upload: Upload, form: AnswersForm) -> HttpResponse:
    """Files that were refused before stood beside the questions, and get no page of their own."""
    refused = upload.documents.filter(state=Document.State.REFUSED)
    refused_before = refused.count()
    apart = answer(request.user, upload, form.answers)
    if apart and not upload.documents.exclude(state=Document.State.REFUSED).exists():
        return redirect(apart)
    if apart:
        _announce(request, apart)
    upload.refresh_from_db()
    return redirect(next_review_url(upload.company) if upload.company and refused.count() == refused_before else upload)


def _announce(request: UserRequest, apart: Upload) -> None:
    names = {"files": ", ".join(document.name for document in apart.documents.all()), "company": apart.company}
    if apart.company:
        messages.info(request, _("Added to %(company)s instead: %(files)s.") % names)
    else:
        messages.warning(request, _("Waiting for you on the upload page: %(files)s.") % names)


def progress(request: UserRequest, upload_id: int) -> HttpResponse:
    """One poll moves every bar; the page reloads when a file has finished."""
    documents = _documents(get_object_or_404(uploads_for(request.user), pk=upload_id))
    if request.GET.get("stage") != _stage(documents) or not any(each.state == each.State.READING for each in documents):
        return HttpResponseClientRefresh()
    return render(request, "filings/upload_progress.html", {"documents": documents})


def _documents(upload: Upload) -> list[Document]:
    return list(upload.documents.select_related("job", "company", "repeats__company").prefetch_related("filings"))


def _stage(documents: list[Document]) -> str:
    return "-".join(str(document.pk) for document in documents if document.is_being_read)


@require_POST
def leave_out(request: UserRequest, document_id: int) -> HttpResponse:
    document = get_object_or_404(documents_for(request.user), pk=document_id, upload__isnull=False)
    discard(request.user, document)
    return redirect("filings:upload_status", document.upload_id)


def template(request: UserRequest) -> FileResponse:
    workbook = io.BytesIO(blank_template(get_language()))
    return FileResponse(workbook, as_attachment=True, filename=_("statements-template.xlsx"))


@needs(Ability.PREPARE)
def type_statements(request: UserRequest, company_id: int | None = None) -> HttpResponse:
    company = company_for(request.user, company_id) if company_id else None
    form = TypingForm(posted(request))
    if company:
        form.ask_no_company()
    if form.is_valid():
        with refusal_shown_on(form), transaction.atomic():
            owner = company or company_of(request.user, form.party, is_typed=True, is_provisional=True)
            return redirect(start_typing(request.user, owner, **form.details))
    return render(request, "filings/type.html", {"form": form, "company": company})
