from collections.abc import Callable

from django.db import Error, connection
from django.http import HttpRequest, HttpResponse

Respond = Callable[[HttpRequest], HttpResponse]


def answer_health_check(respond: Respond) -> Respond:
    """Middleware rather than a view: a probe has no login, no TLS and no host name of ours."""

    def middleware(request: HttpRequest) -> HttpResponse:
        if request.path != "/health/":
            return respond(request)
        try:
            with connection.cursor() as cursor:
                cursor.execute("SELECT 1")
        except Error:
            return HttpResponse("no database", "text/plain", status=503)
        return HttpResponse("ok", "text/plain")

    return middleware
