from collections.abc import Mapping

from django.contrib.auth.base_user import AbstractBaseUser

from analysis.text import Text
from creditapp.audit.models import Event


def record(
    user: AbstractBaseUser | None,
    action: str,
    summary: Text,
    *,
    company_id: int | None = None,
    application_id: int | None = None,
    details: Mapping[str, object] | None = None,
) -> None:
    """Add to the audit trail. Call it inside the transaction of the change that it tells of."""
    Event.objects.create(
        user_id=user.pk if user else None,
        action=action,
        summary=summary,
        company_id=company_id,
        application_id=application_id,
        details=dict(details or {}),
    )
