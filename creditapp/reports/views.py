from io import BytesIO

from django.contrib import messages
from django.http import FileResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_safe

from analysis.text import RefusedInput
from creditapp.accounts.permissions import UserRequest
from creditapp.applications.models import Application
from creditapp.reports.downloads import download_verdict


@require_safe
def verdict(request: UserRequest, application_id: int, language: str) -> HttpResponseBase:
    application = get_object_or_404(Application, pk=application_id)
    try:
        name, content = download_verdict(request.user, application, language)
    except RefusedInput as refusal:
        messages.error(request, str(refusal.message))
        return redirect(application)
    return FileResponse(BytesIO(content), as_attachment=True, filename=name, headers={"Cache-Control": "no-store"})
