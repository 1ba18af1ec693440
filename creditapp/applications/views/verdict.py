from io import BytesIO

from django.http import FileResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect
from django.views.decorators.http import require_safe

from creditapp.accounts.permissions import UserRequest
from creditapp.applications.verdict.downloads import download_verdict
from creditapp.applications.views.pages import application_for
from creditapp.applications.workbook import download_workbook
from creditapp.ui.refusals import refusal_shown_on


@require_safe
def verdict(request: UserRequest, application_id: int, language: str) -> HttpResponseBase:
    application = application_for(request.user, application_id)
    with refusal_shown_on(request):
        name, content = download_verdict(request.user, application, language)
        return FileResponse(BytesIO(content), as_attachment=True, filename=name, headers={"Cache-Control": "no-store"})
    return redirect(application)


@require_safe
def workbook(request: UserRequest, application_id: int) -> HttpResponseBase:
    application = application_for(request.user, application_id)
    with refusal_shown_on(request):
        return download_workbook(request.user, application)
    return redirect(application)
