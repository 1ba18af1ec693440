"""Who is calling, and how often."""

from typing import TYPE_CHECKING

from django.conf import settings
from django.db.models import Case, F, Sum, When
from django.utils import timezone
from rest_framework.authentication import BaseAuthentication
from rest_framework.request import Request
from rest_framework.throttling import BaseThrottle

from creditapp.accounts.models import User
from creditapp.api.models import Token
from creditapp.api.tokens import valid_token

if TYPE_CHECKING:
    from rest_framework.views import APIView


class BearerToken(BaseAuthentication):
    def authenticate(self, request: Request) -> tuple[User, Token] | None:
        scheme, _space, secret = request.headers.get("Authorization", "").partition(" ")
        token = valid_token(secret.strip()) if scheme.lower() == "bearer" else None
        return (token.user, token) if token else None

    def authenticate_header(self, request: Request) -> str:
        return "Bearer"


class RateLimit(BaseThrottle):
    """Counts a user's requests in each minute of the clock, in the database: all processes agree, without Redis."""

    def allow_request(self, request: Request, view: "APIView") -> bool:
        token, now = request.auth, timezone.now()
        if not isinstance(token, Token):
            return True
        minute = now.replace(second=0, microsecond=0)
        counted = Case(When(used_at__gte=minute, then=F("requests") + 1), default=1)
        Token.objects.filter(pk=token.pk).update(requests=counted, used_at=now)
        made = Token.objects.filter(user=token.user, used_at__gte=minute).aggregate(all=Sum("requests", default=0))
        return bool(made["all"] <= settings.API_REQUESTS_PER_MINUTE)

    def wait(self) -> float:
        return 60 - timezone.now().second
