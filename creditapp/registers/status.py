"""A company's insolvency status, from what was entered and what was looked up."""

import re
from datetime import date, timedelta

from django.db.models import Exists, Max, OuterRef, Q, QuerySet
from django.utils import timezone

from analysis.lending import InsolvencyStatus, Stage
from creditapp.companies.models import Company
from creditapp.registers.models import Lookup, RegisterSource, StageEntry

# The Civil Code makes a company in liquidation say so in its name.
IN_LIQUIDATION = re.compile(r"\bv\s+likvidaci\b", re.IGNORECASE)
FRESH_DAYS = 30


def insolvency_status(company: Company) -> InsolvencyStatus:
    entries, isir = entries_of(company), lookup_of(company, RegisterSource.ISIR)
    by_hand = entries.filter(ico=company.ico).aggregate(day=Max("checked_on"))["day"]
    looked_up = timezone.localdate(isir.answered_at) if isir and isir.answered_at else None
    checked_on = max(filter(None, (by_hand, looked_up)), default=None)
    latest = entries.first()
    if IN_LIQUIDATION.search(company.name) and not (latest and latest.stage in (Stage.BANKRUPTCY, Stage.LIQUIDATION)):
        return InsolvencyStatus(Stage.LIQUIDATION, None, checked_on)
    return (
        InsolvencyStatus(latest.stage, latest.since, checked_on) if latest else InsolvencyStatus(checked_on=checked_on)
    )


def check_is_old(status: InsolvencyStatus) -> bool:
    return status.checked_on is not None and status.checked_on < _fresh_from()


def not_checked_lately(companies: QuerySet[Company]) -> QuerySet[Company]:
    own = {"company": OuterRef("pk"), "ico": OuterRef("ico")}
    looked_up = Lookup.objects.filter(**own, register=RegisterSource.ISIR, answered_at__date__gte=_fresh_from())
    by_hand = StageEntry.objects.filter(**own, checked_on__gte=_fresh_from())
    return companies.exclude(Exists(looked_up)).exclude(Exists(by_hand))


def _fresh_from() -> date:
    return timezone.localdate() - timedelta(days=FRESH_DAYS)


def entries_of(company: Company) -> QuerySet[StageEntry]:
    """Latest first. What a register said about an IČO that has since been corrected is not about this company."""
    return company.stage_entries.filter(Q(source=RegisterSource.HAND) | Q(ico=company.ico))


def lookup_of(company: Company, register: RegisterSource) -> Lookup | None:
    return company.lookups.filter(register=register, ico=company.ico).select_related("asked_by").first()
