"""The answers of last resort, for pages and for the API."""

import sys

from django.conf import settings
from django.core.exceptions import TooManyFilesSent
from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.utils.translation import gettext as _
from django.views import defaults

from creditapp.api.errors import ERRORS, error
from creditapp.running.health import Respond
from creditapp.storage.orphans import orphans_removed
from creditapp.storage.space import is_disk_full

INSUFFICIENT_STORAGE = 507


def remove_orphan_files(respond: Respond) -> Respond:
    def middleware(request: HttpRequest) -> HttpResponse:
        with orphans_removed():
            return respond(request)

    return middleware


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    # Django reports a session that could not be saved as the client's fault.
    if is_disk_full(exception):
        return _disk_full(request)
    if _is_api(request):
        return error(400)
    if isinstance(exception, TooManyFilesSent):
        advice = _("At most %(most)s files can be sent at once, so none was stored. Send them in parts, or as a ZIP.")
        return _page(_("Too many files"), advice % {"most": settings.DATA_UPLOAD_MAX_NUMBER_FILES}, 413)
    return defaults.bad_request(request, exception)


def server_error(request: HttpRequest) -> HttpResponse:
    if is_disk_full(sys.exception()):
        return _disk_full(request)
    if _is_api(request):
        return error(500)
    return _page(_("The program failed"), _("Try again, and tell your administrator if it fails twice."), 500)


def _disk_full(request: HttpRequest) -> HttpResponse:
    if _is_api(request):
        return error(INSUFFICIENT_STORAGE)
    return _page(_("The disk is full"), str(ERRORS[INSUFFICIENT_STORAGE][1]), INSUFFICIENT_STORAGE)


def _is_api(request: HttpRequest) -> bool:
    return request.path.startswith("/api/")


def _page(title: str, advice: str, status: int) -> HttpResponse:
    """Drawn without the request, since that would need the database."""
    return HttpResponse(render_to_string("running/error.html", {"title": title, "advice": advice}), status=status)
