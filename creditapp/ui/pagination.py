from typing import Any

from django.core.paginator import Page, Paginator
from django.http import HttpRequest

ROWS_PER_PAGE = 50


def page_of(request: HttpRequest, rows: Any, count: int | None = None) -> "Page[Any]":
    """Of a queryset or a prepared query. Give its `count` where that is known already."""
    paginator = Paginator(rows, ROWS_PER_PAGE)
    if count is not None:
        paginator.count = count
    return paginator.get_page(request.GET.get("page"))
