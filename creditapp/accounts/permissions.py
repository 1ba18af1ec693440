"""What each role may do. Everybody who has logged in may read."""

from collections.abc import Callable
from enum import StrEnum
from functools import wraps
from typing import Concatenate, ParamSpec

from django.core.exceptions import PermissionDenied
from django.http import HttpRequest
from django.http.response import HttpResponseBase

from creditapp.accounts.models import Role, User

Arguments = ParamSpec("Arguments")


class Ability(StrEnum):
    PREPARE = "prepare"  # upload, correct, enter and apply
    DECIDE = "decide"  # return or decide an application
    ADMINISTER = "administer"  # users, policy, parameters and the scorecard


ABILITIES: dict[str, frozenset[Ability]] = {
    Role.AUDITOR: frozenset(),
    Role.ANALYST: frozenset({Ability.PREPARE}),
    Role.APPROVER: frozenset({Ability.PREPARE, Ability.DECIDE}),
    Role.ADMINISTRATOR: frozenset(Ability),
}


class UserRequest(HttpRequest):
    """A request that has passed the login."""

    user: User


View = Callable[Concatenate[UserRequest, Arguments], HttpResponseBase]


def may(user: User, ability: Ability) -> bool:
    return user.is_active and ability in ABILITIES[user.role]


def may_audit(user: User) -> bool:
    """Read the whole audit trail, with its logins; a company's history is open to all."""
    return user.role in (Role.AUDITOR, Role.ADMINISTRATOR)


def roles_that(ability: Ability) -> list[str]:
    return [role for role, abilities in ABILITIES.items() if ability in abilities]


def require(user: User, ability: Ability) -> None:
    if not may(user, ability):
        raise PermissionDenied


def needs(ability: Ability, *, only_to_post: bool = False) -> Callable[[View[Arguments]], View[Arguments]]:
    """Keep a whole view, its empty form too, from those who could not use it; or only the sending of its form."""

    def decorate(view: View[Arguments]) -> View[Arguments]:
        @wraps(view)
        def guarded(request: UserRequest, /, *args: Arguments.args, **kwargs: Arguments.kwargs) -> HttpResponseBase:
            if request.method == "POST" or not only_to_post:
                require(request.user, ability)
            return view(request, *args, **kwargs)

        return guarded

    return decorate


def abilities_context(request: HttpRequest) -> dict[str, dict[str, bool]]:
    """Lets a template ask `{% if may.prepare %}`."""
    user = getattr(request, "user", None)
    return {"may": {ability.value: isinstance(user, User) and may(user, ability) for ability in Ability}}
