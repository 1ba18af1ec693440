"""Two headers that a program may send: `Idempotency-Key` against acting twice, `If-Match` against overwriting."""

import hashlib
import json
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from uuid import uuid4

from django.http.response import HttpResponseBase
from django.utils.translation import gettext_lazy as _
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.utils.encoders import JSONEncoder

from creditapp.api.errors import ERRORS
from creditapp.submissions.claims import checksums, claim, digest, settle
from creditapp.ui.refusals import Conflict, Refused

KEY_REUSED = _("This Idempotency-Key came with a different request; send a new key for each new request.")


def once(request: Request, act: Callable[[], HttpResponseBase]) -> HttpResponseBase:
    """A failure is not kept, so the request may be corrected and sent again with its key."""
    if not (key := request.headers.get("Idempotency-Key")):
        return act()
    body = [list(request.POST.lists()), checksums(request.FILES)] if request.FILES or request.POST else request.data
    sent = digest(request.method, request.path, body)
    submission, answer = claim(digest(request.user.pk, key)), None
    if earlier := submission.answer:
        if earlier["sent"] != sent:
            raise Refused(KEY_REUSED)
        return Response(json.loads(earlier["data"]), earlier["status"], headers={"Idempotent-Replayed": "true"})
    try:
        response = act()
        answer = {"sent": sent, "status": response.status_code, "data": _json_of(response)}
    finally:
        settle(submission, answer)
    return response


def etag_of(response: HttpResponseBase) -> str:
    return f'"{hashlib.sha256(_json_of(response).encode()).hexdigest()}"'


@contextmanager
def unchanged(request: Request, read: Callable[[], HttpResponseBase] | None) -> Iterator[None]:
    """`read` answers a GET of the same address. Requests with the header take turns."""
    sent = request.headers.get("If-Match", "*")
    if read is None or sent == "*":
        yield
        return
    turn = claim(uuid4().hex, digest(request.path))
    try:
        # A proxy that compresses the answer marks its tag as weak.
        if etag_of(read()) not in (tag.strip().removeprefix("W/") for tag in sent.split(",")):
            raise Conflict(ERRORS[409][1])
        yield
    finally:
        settle(turn, None)


def _json_of(response: HttpResponseBase) -> str:
    return json.dumps(getattr(response, "data", None), cls=JSONEncoder)
