import time
from collections.abc import Callable
from typing import Any
from urllib.parse import urlsplit

from django.conf import settings
from django.contrib.auth import SESSION_KEY
from django.contrib.auth import middleware as auth_middleware
from django.http import HttpRequest, HttpResponse, HttpResponseBase, HttpResponseRedirect
from django.urls import reverse
from django.utils.cache import add_never_cache_headers
from django_htmx.http import HttpResponseClientRefresh

from creditapp.ui.navigation import page_posted_from

RENEW_SESSION_AFTER_SECONDS = 30
Respond = Callable[[HttpRequest], HttpResponseBase]


class LoginRequiredMiddleware(auth_middleware.LoginRequiredMiddleware):
    """A fragment asked for after the session ended reloads its page, rather than showing the login inside it."""

    def process_view(
        self, request: HttpRequest, view_func: Callable[..., Any], view_args: Any, view_kwargs: Any
    ) -> HttpResponseBase | None:
        refusal = super().process_view(request, view_func, view_args, view_kwargs)
        if refusal is not None and getattr(request, "htmx", False):
            # Reloading would lose what was typed, so the page asks for a login in another tab.
            return HttpResponse(status=401) if request.method == "POST" else HttpResponseClientRefresh()
        if refusal is not None and request.method == "POST":
            # The form's own address may take nothing but POST. Its page puts back what was typed.
            page = urlsplit(page_posted_from(request))._replace(scheme="", netloc="").geturl()
            return HttpResponseRedirect(reverse(settings.LOGIN_URL, query={"next": page, "unsent": 1}))
        return refusal


def keep_session_private(respond: Respond) -> Respond:
    """A session ends after the idle time, and the browser keeps no page of it to show the next person."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        # Saving a session restarts its idle time. Doing so at every request would make every page a write.
        now = int(time.time())
        if SESSION_KEY in request.session and now - request.session.get("active_at", 0) > RENEW_SESSION_AFTER_SECONDS:
            request.session["active_at"] = now
        response = respond(request)
        if not response.has_header("Cache-Control"):
            add_never_cache_headers(response)
        return response

    return middleware
