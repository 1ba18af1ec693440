"""The addresses of a merged company lead to the one that stayed."""

from collections.abc import Callable

from django.contrib import messages
from django.http import HttpRequest, HttpResponseBase, HttpResponseRedirect
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext as _

from creditapp.companies.models import FormerCompany

Responder = Callable[[HttpRequest], HttpResponseBase]


def follow_merges(respond: Responder) -> Responder:
    def middleware(request: HttpRequest) -> HttpResponseBase:
        response, route = respond(request), request.resolver_match
        if response.status_code != 404 or route is None or "company_id" not in route.kwargs:
            return response
        former = FormerCompany.objects.filter(pk=route.kwargs["company_id"]).first()
        # Deleting or merging the duplicate must never come to mean the company that stayed.
        if former is None or request.method == "DELETE" or route.view_name == "api:merge":
            return response
        if route.namespace == "merging" or (request.method == "POST" and route.namespace != "api"):
            messages.warning(request, _("Nothing was done, because the company has been merged into this one."))
            return redirect(former.merged_into)
        address = reverse(route.view_name, kwargs=route.kwargs | {"company_id": former.merged_into_id})
        query = request.META.get("QUERY_STRING")
        return HttpResponseRedirect(f"{address}?{query}" if query else address, preserve_request=True)

    return middleware
