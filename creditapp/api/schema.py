"""The OpenAPI schema."""

from functools import cache
from typing import Any

from django.utils import translation
from drf_spectacular.extensions import OpenApiAuthenticationExtension
from drf_spectacular.generators import SchemaGenerator
from rest_framework.authentication import SessionAuthentication
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from creditapp.api.access import BearerToken


class BearerScheme(OpenApiAuthenticationExtension):  # type: ignore[no-untyped-call]
    target_class = BearerToken
    name = "token"

    def get_security_definition(self, auto_schema: object) -> dict[str, str]:
        return {"type": "http", "scheme": "bearer", "description": "Create one on the page “API tokens”."}


def close_requests(result: dict[str, Any], **_context: object) -> dict[str, Any]:
    for name, component in result["components"]["schemas"].items():
        if name.endswith("Request"):
            component["additionalProperties"] = False
    return result


@cache
def openapi_schema() -> dict[str, Any]:
    with translation.override("en"):
        return dict(SchemaGenerator().get_schema(public=True))  # type: ignore[no-untyped-call]


class SchemaView(APIView):
    """The only route that also takes a login session, for the page that shows it."""

    authentication_classes = (BearerToken, SessionAuthentication)
    schema = None

    def get(self, request: Request) -> Response:
        return Response(openapi_schema())
