from django.contrib import messages
from django.http import FileResponse, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from creditapp.accounts.permissions import Ability, UserRequest, may, needs
from creditapp.applications import attachments
from creditapp.applications.checklist import statuses_of, uploaded_evidence
from creditapp.applications.drafting import revise
from creditapp.applications.forms.parts import AttachmentForm, ChecklistForm
from creditapp.applications.models import Application, Attachment
from creditapp.applications.topics import ChecklistStatus
from creditapp.applications.verdict.parts.evidence import STATUS_TONES
from creditapp.applications.views.pages import application_for, page, require_version_seen
from creditapp.ui.refusals import refusal_shown_on


def checklist(request: UserRequest, application_id: int) -> HttpResponse:
    return _page(request, application_for(request.user, application_id), AttachmentForm())


@require_POST
@needs(Ability.PREPARE)
def tick(request: UserRequest, application_id: int) -> HttpResponse:
    application = application_for(request.user, application_id)
    form = ChecklistForm(request.POST, statuses_of(application))
    if not form.is_valid():
        messages.error(request, _("Choose a state for every document."))
        return redirect("applications:documents", application_id)
    with refusal_shown_on(request):
        require_version_seen(request, application)
        changed = {evidence: form.cleaned_data[evidence] for evidence in form.changed_data}
        revise(request.user, application, checklist=application.checklist | changed)
        messages.success(request, _("The application was saved."))
    return redirect("applications:documents", application_id)


@require_POST
@needs(Ability.PREPARE)
def attach(request: UserRequest, application_id: int) -> HttpResponse:
    application = application_for(request.user, application_id)
    form = AttachmentForm(request.POST, request.FILES)
    if form.is_valid():
        with refusal_shown_on(form, "file"):
            attachments.attach(request.user, application, form.cleaned_data["evidence"], form.cleaned_data["file"])
            return redirect("applications:documents", application_id)
    return _page(request, application, form)


@require_POST
@needs(Ability.PREPARE)
def detach(request: UserRequest, application_id: int, attachment_id: int) -> HttpResponse:
    with refusal_shown_on(request):
        attachments.detach(request.user, _attachment(request, application_id, attachment_id))
    return redirect("applications:documents", application_id)


def download(request: UserRequest, application_id: int, attachment_id: int) -> HttpResponseBase:
    attachment = _attachment(request, application_id, attachment_id)
    with refusal_shown_on(request):
        # Never shown in the browser, whatever the file claims to be.
        content = attachments.open_attachment(request.user, attachment)
        return FileResponse(
            content, as_attachment=True, filename=attachment.name, content_type="application/octet-stream"
        )
    return redirect("applications:documents", application_id)


def _attachment(request: UserRequest, application_id: int, attachment_id: int) -> Attachment:
    return get_object_or_404(application_for(request.user, application_id).attachments, pk=attachment_id)


def _page(request: UserRequest, application: Application, upload: AttachmentForm) -> HttpResponse:
    statuses, uploaded = statuses_of(application), uploaded_evidence(application)
    form, files = ChecklistForm(None, statuses), list(application.attachments.all())
    rows = [
        (
            evidence,
            status,
            STATUS_TONES[status],
            form[evidence],
            uploaded.get(evidence, ()),
            [file for file in files if file.evidence == evidence],
        )
        for evidence, status in statuses.items()
    ]
    missing = list(statuses.values()).count(ChecklistStatus.MISSING)
    is_open = application.is_editable and may(request.user, Ability.PREPARE)
    return page(request, application, "documents", rows=rows, upload=upload, missing=missing, is_open=is_open)
