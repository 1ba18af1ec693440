"""A form that is sent twice acts once, and both times gets the same answer."""

from collections.abc import Callable
from typing import Any

from django.contrib import messages
from django.contrib.messages.storage.base import Message
from django.http import HttpRequest, HttpResponseBase, HttpResponseRedirect
from django.middleware.csrf import CSRF_TOKEN_LENGTH
from django.utils.translation import gettext as _
from django_htmx.http import HttpResponseClientRedirect

from creditapp.audit.models import Event
from creditapp.submissions.claims import checksums, claim, digest, settle
from creditapp.submissions.models import Submission
from creditapp.ui.navigation import page_posted_from, redirect_back
from creditapp.ui.refusals import refusal_shown_on
from creditapp.ui.stale_forms import GUARD


class OnceOnlyMiddleware:
    """Django masks the CSRF token anew for every page, so equal data with an equal token is one form sent again."""

    def __init__(self, respond: Callable[[HttpRequest], HttpResponseBase]) -> None:
        self.respond = respond

    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        response = self.respond(request)
        if submission := getattr(request, "submission", None):
            settle(submission, _answer(request, response, submission))
        return response

    def process_view(self, request: HttpRequest, view: object, *_arguments: object) -> HttpResponseBase | None:
        if request.method != "POST" or getattr(view, "csrf_exempt", False) or not request.user.is_authenticated:
            return None
        if len(request.POST.get("csrfmiddlewaretoken", "")) != CSRF_TOKEN_LENGTH:
            return None
        key = digest(request.user.pk, request.get_full_path(), list(request.POST.lists()), checksums(request.FILES))
        # Guarded forms take turns, so that nobody saves between another's check and their saving.
        subject = digest(request.path) if any(name.endswith(GUARD) for name in request.POST) else None
        with refusal_shown_on(request):
            submission = claim(key, subject)
            if submission.answer is not None:
                return _repeated(request, submission.answer)
            request.submission = submission  # type: ignore[attr-defined]
            return None
        return redirect_back(request)


def _answer(request: HttpRequest, response: HttpResponseBase, submission: Submission) -> dict[str, Any] | None:
    """None where the form was refused, or where all it does is to set a cookie."""
    if isinstance(response, HttpResponseRedirect):
        said = _waiting_messages(request)
        if not response.cookies and all(message.level < messages.ERROR for message in said):
            return {"location": response.url, "messages": [(message.level, str(message)) for message in said]}
    latest = Event.objects.filter(user=request.user.pk).values_list("at", flat=True).first()
    if latest is None or latest < submission.started_at:
        return None
    already = _("This form had already been sent, so nothing was done a second time.")
    return {"location": page_posted_from(request), "messages": [(messages.INFO, already)]}


def _repeated(request: HttpRequest, answer: dict[str, Any]) -> HttpResponseBase:
    """After a double click the browser drops the first answer, and its messages with it."""
    waiting = [str(message) for message in _waiting_messages(request)]
    for level, words in answer["messages"]:
        if words not in waiting:
            messages.add_message(request, level, words)
    redirect = HttpResponseClientRedirect if getattr(request, "htmx", False) else HttpResponseRedirect
    return redirect(answer["location"])


def _waiting_messages(request: HttpRequest) -> list[Message]:
    storage: Any = messages.get_messages(request)
    waiting = list(storage)
    storage.used = False
    return waiting
