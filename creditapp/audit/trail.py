from collections.abc import Mapping

from analysis.text import Text
from creditapp.accounts.models import User
from creditapp.audit.models import Event


def record(
    user: User | None,
    action: str,
    summary: Text,
    *,
    company_id: int | None = None,
    application_id: int | None = None,
    details: Mapping[str, object] | None = None,
) -> None:
    """Add to the audit trail. Call it inside the transaction of the change that it tells of."""
    Event.objects.create(
        user=user,
        action=action,
        summary=summary,
        company_id=company_id,
        application_id=application_id,
        details=dict(details or {}),
    )
