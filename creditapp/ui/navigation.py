from django.http import HttpRequest, HttpResponseRedirect
from django.utils.http import url_has_allowed_host_and_scheme


def page_posted_from(request: HttpRequest) -> str:
    """The home page, unless the form came from one of ours."""
    origin = request.headers.get("Referer", "")
    return origin if url_has_allowed_host_and_scheme(origin, {request.get_host()}) else "/"


def redirect_back(request: HttpRequest) -> HttpResponseRedirect:
    return HttpResponseRedirect(page_posted_from(request))
