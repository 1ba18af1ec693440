"""Sign-in through the bank's OpenID Connect provider, for users whom an administrator has already added."""

import logging
from typing import Any

import jwt
from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.core.exceptions import SuspiciousOperation
from django.http import Http404, HttpRequest, HttpResponse
from mozilla_django_oidc.auth import OIDCAuthenticationBackend
from mozilla_django_oidc.views import OIDCAuthenticationCallbackView, OIDCAuthenticationRequestView
from requests import RequestException

from creditapp.accounts.logins import record_login
from creditapp.accounts.models import User

logger = logging.getLogger(__name__)
CLOCK_SKEW_SECONDS = 120


class Backend(OIDCAuthenticationBackend):  # type: ignore[misc]
    def authenticate(self, request: HttpRequest | None, **options: Any) -> User | None:
        """A provider that fails or answers wrongly refuses the sign-in; it is no fault of the program."""
        try:
            user: User | None = super().authenticate(request, **options)
        except (RequestException, jwt.PyJWTError, SuspiciousOperation, KeyError) as error:
            logger.warning("Single sign-on failed (%s).", type(error).__name__)
            return None
        return user

    def get_payload_data(self, token: str, key: jwt.PyJWK) -> dict[str, Any]:
        """Unlike the library's, this allows for the provider's clock, and checks that the token is meant for us."""
        algorithms = [settings.OIDC_RP_SIGN_ALGO]
        return jwt.decode(token, key, algorithms, audience=settings.OIDC_RP_CLIENT_ID, leeway=CLOCK_SKEW_SECONDS)

    def get_userinfo(self, access_token: str, id_token: str, payload: dict[str, Any]) -> dict[str, Any]:
        """Some providers, such as AD FS, give the e-mail address only in the ID token."""
        if payload.get("email"):
            return payload
        claims: dict[str, Any] = super().get_userinfo(access_token, id_token, payload)
        return claims if claims.get("sub", payload["sub"]) == payload["sub"] else {}

    def verify_claims(self, claims: dict[str, Any]) -> bool:
        # Some providers never send `email_verified`; one that denies it is believed.
        return bool(claims.get("email")) and claims.get("email_verified", True) in (True, "true")

    def get_user(self, user_id: int) -> User | None:
        """Unlike the library's, this ends the session of a user who has been switched off."""
        return User.objects.filter(pk=user_id, is_active=True).first()


class _Callback(OIDCAuthenticationCallbackView):  # type: ignore[misc]
    def login_success(self) -> Any:
        record_login(self.user, single_sign_on=True)
        return super().login_success()


@login_not_required
def start(request: HttpRequest) -> HttpResponse:
    return _if_configured(OIDCAuthenticationRequestView, request)


@login_not_required
def finish(request: HttpRequest) -> HttpResponse:
    return _if_configured(_Callback, request)


def _if_configured(view: Any, request: HttpRequest) -> HttpResponse:
    if not settings.OIDC_RP_CLIENT_ID:
        raise Http404
    response: HttpResponse = view.as_view()(request)
    return response
