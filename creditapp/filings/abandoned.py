"""Forgetting the companies that somebody named for typing and then left empty."""

from datetime import timedelta

from django.db import transaction
from django.utils import timezone

from analysis.text import Text
from creditapp.audit.trail import record
from creditapp.companies.belongings import erase, with_belongings
from creditapp.companies.models import Company
from creditapp.companies.recognising import lock_registration

KEPT_FOR = timedelta(days=7)
LAPSED = Text(
    "Deleted {name}, for which no figure was typed", "Smazána společnost {name}, k níž nebyl zadán žádný údaj"
)


@transaction.atomic
def forget_abandoned_companies() -> None:
    """A company stops being provisional with its first figure, so its documents are blank forms."""
    lock_registration()
    since = timezone.now() - KEPT_FOR
    old = Company.objects.filter(is_provisional=True).exclude(documents__uploaded_at__gt=since).select_for_update()
    for company in old:
        if not with_belongings([company.pk], ignoring=["filings.Document.company"]):
            record(None, "company.deleted", LAPSED.format(name=company.name), company_id=company.pk)
            erase(Company.objects.filter(pk=company.pk))
