"""The one shape of every error."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.core.exceptions import PermissionDenied, RequestDataTooBig, TooManyFieldsSent, TooManyFilesSent
from django.core.exceptions import ValidationError as DjangoValidationError
from django.http import Http404, HttpRequest, JsonResponse
from django.utils.translation import gettext_lazy as _
from django.views.decorators.csrf import csrf_exempt
from rest_framework.exceptions import APIException, ValidationError
from rest_framework.fields import get_error_detail

from analysis.text import RefusedField, RefusedInput
from creditapp.api.shapes import Field, Rate
from creditapp.ui.refusals import Conflict

ERRORS = {
    400: ("invalid", _("The request cannot be read; send a JSON object in UTF-8, or files as multipart/form-data.")),
    401: ("unauthenticated", _("Send a valid token in the header “Authorization: Bearer …”.")),
    403: ("forbidden", _("Your role does not allow this.")),
    404: ("not_found", _("There is no such record.")),
    405: ("method_not_allowed", _("This address does not take that method; the Allow header lists those it does.")),
    409: ("changed_meanwhile", _("Somebody has changed this since you read it; read it again.")),
    413: ("too_large", _("The request is too large, or holds too many files.")),
    415: ("unsupported_media_type", _("Send application/json, or files as multipart/form-data.")),
    422: ("refused", _("The request is well formed, but cannot be carried out.")),
    429: ("rate_limited", _("Too many requests; wait for as many seconds as the Retry-After header says.")),
    500: ("server_error", _("The server failed. Try again, and tell an administrator if it lasts.")),
    507: ("disk_full", _("The server's disk is full, so nothing was saved; tell your administrator.")),
}
_STATUSES = {Http404: 404, PermissionDenied: 403, RequestDataTooBig: 413, TooManyFilesSent: 413, TooManyFieldsSent: 413}
_ABOUT_THE_WHOLE = ("non_field_errors", "__all__")


def error(status: int, message: object = None, fields: Mapping[str, list[str]] | None = None) -> JsonResponse:
    code, usual = ERRORS[status]
    described = {"code": code, "message": str(message or usual), "fields": fields or {}}
    return JsonResponse({"error": described}, status=status, json_dumps_params={"ensure_ascii": False})


def answer_exception(exception: Exception, context: object) -> JsonResponse | None:
    """None passes a fault of ours on to Django, which logs it and calls `server_error`."""
    if isinstance(exception, RefusedField):
        return _invalid({exception.field: [str(exception.message)]})
    if isinstance(exception, ValidationError):
        return _invalid(exception.detail)
    if isinstance(exception, RefusedInput):
        return error(409 if isinstance(exception, Conflict) else 422, exception.message)
    if isinstance(exception, APIException):
        answer = error(exception.status_code)
        for header, attribute in (("WWW-Authenticate", "auth_header"), ("Retry-After", "wait")):
            if value := getattr(exception, attribute, None):
                answer[header] = value
        return answer
    return next((error(status) for kind, status in _STATUSES.items() if isinstance(exception, kind)), None)


def require_version(sent: int, current: int) -> None:
    if sent != current:
        raise Conflict(ERRORS[409][1])


@contextmanager
def as_invalid(field: str | None = None, *, among: Mapping[str, Field] | None = None) -> Iterator[None]:
    """Answer 400 to a record's own validation: at the field of `among` that it names, at `field`, or as a whole."""
    try:
        yield
    except DjangoValidationError as invalid:
        raise ValidationError({field: invalid.messages} if field else get_error_detail(invalid)) from None
    except RefusedInput as refusal:
        fields, messages = among or {}, [str(refusal.message)]
        named = refusal.field if isinstance(refusal, RefusedField) and refusal.field in fields else field
        # The record speaks of per cent, which would puzzle whoever sent 6.5 for 6.5 %.
        if named and isinstance(fields.get(named), Rate):
            messages.append(str(_("Send a fraction: 0.065 is 6.5 per cent.")))
        raise ValidationError({named: messages} if named else messages) from None


@contextmanager
def within(part: str | int) -> Iterator[None]:
    """Name the part of the request that an error belongs to."""
    try:
        yield
    except RefusedField as refusal:
        raise ValidationError({str(part): {refusal.field: [str(refusal.message)]}}) from None
    except ValidationError as invalid:
        raise ValidationError({str(part): invalid.detail}) from None


def _invalid(detail: Any) -> JsonResponse:
    fields: dict[str, list[str]] = {}
    sentences = []
    for path, message in _messages(detail, ()):
        name = ".".join(path)
        sentences.append(f"{name}: {message}" if name else message)
        if name:
            fields.setdefault(name, []).append(message)
    return error(400, " ".join(sentences), fields)


def _messages(detail: Any, path: tuple[str, ...]) -> Iterator[tuple[tuple[str, ...], str]]:
    if isinstance(detail, str):
        yield path, str(detail)
        return
    for key, inner in detail.items() if isinstance(detail, Mapping) else enumerate(detail):
        is_no_field = key in _ABOUT_THE_WHOLE or (isinstance(detail, list) and isinstance(inner, str))
        yield from _messages(inner, path if is_no_field else (*path, str(key)))


@login_not_required
@csrf_exempt
def unknown_route(request: HttpRequest) -> JsonResponse:
    return error(404, _("There is nothing at this address. Every address of the API ends with a slash."))
