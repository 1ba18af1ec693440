from django.http import HttpRequest, HttpResponseRedirect
from django.utils.http import url_has_allowed_host_and_scheme


def redirect_back(request: HttpRequest) -> HttpResponseRedirect:
    """To the page that the form was posted from, if it is one of ours."""
    origin = request.headers.get("Referer", "")
    return HttpResponseRedirect(origin if url_has_allowed_host_and_scheme(origin, {request.get_host()}) else "/")
