from collections.abc import Iterable, Mapping
from datetime import timedelta

from django.contrib.auth.base_user import AbstractBaseUser
from django.db.models import QuerySet
from django.utils import timezone

from analysis.text import Text
from creditapp.audit.changes import Change
from creditapp.audit.models import Event

# Its details name the company that was merged into this one, as `merged`.
MERGED = "company.merged"
ONE_VIEW = timedelta(minutes=10)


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


def record_view(
    user: AbstractBaseUser, action: str, summary: Text, *, company_id: int | None, details: Mapping[str, object]
) -> None:
    """For an action that ends in "viewed". Leafing through a document is one view."""
    lately = Event.objects.filter(user=user.pk, action=action, company_id=company_id, at__gte=timezone.now() - ONE_VIEW)
    if details not in lately.values_list("details", flat=True):
        record(user, action, summary, company_id=company_id, details=details)


def company_events(company_id: int) -> QuerySet[Event]:
    """With those of the companies that were merged into it, whose entries keep their old id."""
    ids, latest = {company_id}, {company_id}
    while latest:
        merges = Event.objects.filter(action=MERGED, company_id__in=latest).values_list("details", flat=True)
        latest = {details["merged"] for details in merges} - ids
        ids |= latest
    return Event.objects.filter(company_id__in=ids)
