"""Sign-in through the bank's OpenID Connect provider, for users whom an administrator has already added."""

from typing import Any

from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse
from mozilla_django_oidc.auth import OIDCAuthenticationBackend
from mozilla_django_oidc.views import OIDCAuthenticationCallbackView, OIDCAuthenticationRequestView

from creditapp.accounts.models import User


class Backend(OIDCAuthenticationBackend):  # type: ignore[misc]
    def verify_claims(self, claims: dict[str, Any]) -> bool:
        # Some providers never send `email_verified`; one that denies it is believed.
        return bool(claims.get("email")) and claims.get("email_verified", True) in (True, "true")

    def get_user(self, user_id: int) -> User | None:
        """Unlike the library's, this ends the session of a user who has been switched off."""
        return User.objects.filter(pk=user_id, is_active=True).first()


@login_not_required
def start(request: HttpRequest) -> HttpResponse:
    return _if_configured(OIDCAuthenticationRequestView, request)


@login_not_required
def finish(request: HttpRequest) -> HttpResponse:
    return _if_configured(OIDCAuthenticationCallbackView, request)


def _if_configured(view: Any, request: HttpRequest) -> HttpResponse:
    if not settings.OIDC_RP_CLIENT_ID:
        raise Http404
    response: HttpResponse = view.as_view()(request)
    return response
