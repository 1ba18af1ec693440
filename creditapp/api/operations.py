"""An operation is a plain function with one declaration, from which come its checks, its answer and its schema."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from inspect import getdoc
from typing import Any

from django.http.response import HttpResponseBase
from django.urls import URLPattern, path
from drf_spectacular.utils import OpenApiParameter, OpenApiResponse, extend_schema
from rest_framework import serializers
from rest_framework.pagination import PageNumberPagination
from rest_framework.parsers import MultiPartParser
from rest_framework.permissions import SAFE_METHODS
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from creditapp.accounts.models import User
from creditapp.accounts.permissions import Ability, require
from creditapp.api.errors import ERRORS
from creditapp.api.parsing import ExactJSONParser
from creditapp.api.repeats import etag_of, once, unchanged
from creditapp.api.shapes import Field, Fields, Shape, Values, Whole, shape, texts

Handler = Callable[..., HttpResponseBase]
ANY_FILE = "application/octet-stream"
_ERROR_FIELDS: Fields = {
    "code": serializers.ChoiceField([code for code, _message in ERRORS.values()]),
    "message": serializers.CharField(help_text="For people; its wording may change."),
    "fields": serializers.DictField(child=texts(), help_text="By path, such as `collateral.0.value`."),
}
Error = shape("Error", {"error": shape("ErrorDetail", _ERROR_FIELDS)()})


class Pages(PageNumberPagination):
    page_size = 50
    page_size_query_param = "page_size"


PAGING = {
    "page": Whole(1, required=False),
    "page_size": Whole(1, 200, required=False, help_text=f"{Pages.page_size} if left out."),
}


@dataclass(frozen=True)
class Call:
    by: User
    given: Values  # the body, or for a list its filters


@dataclass(frozen=True)
class ApiOperation:
    run: Callable[..., Any]
    takes: type[Shape] | None
    gives: type[Shape] | str | None
    filters: Mapping[str, Field] | None
    needs: Ability | None
    status: int

    @property
    def takes_files(self) -> bool:
        fields = self.takes().fields.values() if self.takes else ()
        return any(isinstance(getattr(field, "child", field), serializers.FileField) for field in fields)

    @property
    def query(self) -> type[Shape]:
        return shape("Query", {} if self.filters is None else {**self.filters, **PAGING})


def operation(
    *,
    takes: type[Shape] | None = None,
    gives: type[Shape] | str | None = None,
    filters: Mapping[str, Field] | None = None,
    needs: Ability | None = None,
    status: int = 200,
) -> Callable[[Callable[..., Any]], ApiOperation]:
    """`gives` is a shape, or the media type of a file. With `filters`, even none, the answer is a list in pages."""
    return lambda run: ApiOperation(run, takes, gives, filters, needs, status if gives else 204)


def route(address: str, name: str, **by_method: ApiOperation) -> URLPattern:
    plain = {method: _handler(each) for method, each in by_method.items()}
    # A record that can be both read and replaced has an ETag.
    read = plain.get("get") if plain.keys() & {"put", "patch"} else None
    handlers = {
        method: _documented(_with_headers(plain[method], read), each, _headers(method, has_etag=bool(read)))
        for method, each in by_method.items()
    }
    parser = MultiPartParser if any(each.takes_files for each in by_method.values()) else ExactJSONParser
    view: Any = type(name, (APIView,), {**handlers, "parser_classes": [parser], "pagination_class": Pages})
    respond: Callable[..., HttpResponseBase] = view.as_view()
    return path(f"api/v1/{address}", respond, name=name)


def _handler(declared: ApiOperation) -> Handler:
    query, context = declared.query, {"is_json": not declared.takes_files}

    def handle(view: APIView, request: Request, **ids: int | str) -> HttpResponseBase:
        by = request.user
        assert isinstance(by, User)
        if declared.needs:
            require(by, declared.needs)
        given = {name: value for name, value in _valid(query(data=request.GET.dict())).items() if name not in PAGING}
        if declared.takes:
            given = _valid(declared.takes(data=request.data, context=context))
        return _answer(declared, request, declared.run(Call(by, given), **ids))

    return handle


def _with_headers(handle: Handler, read: Handler | None) -> Handler:
    def respond(view: APIView, request: Request, **ids: int | str) -> HttpResponseBase:
        if request.method in SAFE_METHODS:
            response = handle(view, request, **ids)
            if read:
                response["ETag"] = etag_of(response)
            return response

        def act() -> HttpResponseBase:
            with unchanged(request, partial(read, view, request, **ids) if read else None):
                return handle(view, request, **ids)

        return once(request, act)

    return respond


def _headers(method: str, *, has_etag: bool) -> list[OpenApiParameter]:
    about = {"Idempotency-Key": "For a day, the same request with this key gets the first answer and does nothing."}
    about |= (
        {"If-Match": "The `ETag` of your GET; if the record has changed since, nothing is saved."} if has_etag else {}
    )
    headers = [OpenApiParameter(name, str, "header", description=words) for name, words in about.items()]
    return [] if method == "get" else headers


def _valid(sent: Shape) -> Values:
    sent.is_valid(raise_exception=True)
    return dict(sent.validated_data)


def _answer(declared: ApiOperation, request: Request, result: Any) -> HttpResponseBase:
    if isinstance(result, HttpResponseBase):
        return result
    if not isinstance(declared.gives, type):
        return Response(status=declared.status)
    if declared.filters is None:
        return Response(declared.gives(result).data, declared.status)
    pages = Pages()
    return pages.get_paginated_response(declared.gives(pages.paginate_queryset(result, request), many=True).data)


def _documented(handler: Handler, declared: ApiOperation, headers: list[OpenApiParameter]) -> Any:
    responses: dict[Any, Any] = {}
    if isinstance(declared.gives, str):
        responses[declared.status, declared.gives] = bytes
    else:
        responses[declared.status] = declared.gives and declared.gives(many=declared.filters is not None)
    failures = {400, 401, 404, 422, 429} | ({403, 409} if declared.needs else set())
    for status in sorted(failures | ({413, 415} if declared.takes else set())):
        responses[status] = OpenApiResponse(Error, f"`{ERRORS[status][0]}`")
    summary, _break, description = (getdoc(declared.run) or "").partition("\n\n")
    return extend_schema(
        operation_id=declared.run.__name__,
        summary=summary,
        description=" ".join(filter(None, (description, declared.needs and f"Needs the right to {declared.needs}."))),
        tags=[declared.run.__module__.rpartition(".")[2].replace("_", " ")],
        parameters=headers if declared.filters is None else [declared.query],
        request=declared.takes,
        responses=responses,
    )(handler)
