"""The address of a page. Reversing a route is slow, and a company's page links to dozens."""

from functools import lru_cache

from django.urls import get_script_prefix, reverse

_ID = 9_876_543_210_123_456


def address(route: str, *arguments: object) -> str:
    """As `reverse` gives it. The route is worked out once for all ids, and once for each other argument."""
    parts = [None if type(each) is int and each >= 0 else str(each) for each in arguments]
    ids = [each for each, part in zip(arguments, parts, strict=True) if part is None]
    pieces = _around_ids(get_script_prefix(), route, *parts)
    if len(pieces) != len(ids) + 1:
        return reverse(route, args=arguments)
    return "".join([f"{piece}{each}" for piece, each in zip(pieces, [*ids, ""], strict=True)])


@lru_cache(maxsize=2048)
def _around_ids(_prefix: str, route: str, *parts: str | None) -> list[str]:
    return reverse(route, args=[_ID if part is None else part for part in parts]).split(str(_ID))
