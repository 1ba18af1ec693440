from collections.abc import Iterable, Mapping

from django.contrib.auth.base_user import AbstractBaseUser
from django.db.models import QuerySet

from analysis.text import Text
from creditapp.audit.changes import Change
from creditapp.audit.models import Event

# Its details name the company that was merged into this one, as `merged`.
MERGED = "company.merged"


def record(
    user: AbstractBaseUser | None,
    action: str,
    summary: Text,
    *,
    company_id: int | None = None,
    application_id: int | None = None,
    details: Mapping[str, object] | None = None,
    changes: Iterable[Change] = (),
) -> None:
    """Add to the audit trail. Call it inside the transaction of the change that it tells of."""
    Event.objects.create(
        user_id=user.pk if user else None,
        action=action,
        summary=summary,
        company_id=company_id,
        application_id=application_id,
        details=dict(details or {}),
        changes_data=[change.words.to_json() for change in changes] or None,
    )


def company_events(company_id: int) -> QuerySet[Event]:
    """With those of the companies that were merged into it, whose entries keep their old id."""
    ids, latest = {company_id}, {company_id}
    while latest:
        merges = Event.objects.filter(action=MERGED, company_id__in=latest).values_list("details", flat=True)
        latest = {details["merged"] for details in merges} - ids
        ids |= latest
    return Event.objects.filter(company_id__in=ids)
