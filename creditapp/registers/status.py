"""A company's insolvency status, from what was entered and what was looked up."""

import re
from datetime import date, timedelta

from django.db.models import Exists, OuterRef, Q, QuerySet
from django.utils import timezone

from analysis.lending import InsolvencyStatus, Stage
from creditapp.companies.models import Company
from creditapp.registers.models import Lookup, RegisterSource, StageEntry
from creditapp.storage.prepared import Rows, prepared

# The Civil Code makes a company in liquidation say so in its name.
IN_LIQUIDATION = re.compile(r"\bv\s+likvidaci\b", re.IGNORECASE)
FRESH_DAYS = 30


def insolvency_status(company: Company) -> InsolvencyStatus:
    entries = list(entries_of(company))
    answers = [lookup.answered_at for lookup in _lookups(company, company.ico, RegisterSource.ISIR)]
    by_hand = [entry.checked_on for entry in entries if entry.ico == company.ico and entry.checked_on]
    checked_on = max((*by_hand, *(timezone.localdate(at) for at in answers if at)), default=None)
    return _status(company, entries, checked_on)


def insolvency_stage(company: Company) -> InsolvencyStatus:
    """Without the day of the last check, which costs a query on every tab."""
    return _status(company, list(entries_of(company)), None)


def _status(company: Company, entries: list[StageEntry], checked_on: date | None) -> InsolvencyStatus:
    latest = next(iter(entries), None)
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


def entries_of(company: Company) -> Rows[StageEntry]:
    """Latest first. What a register said about an IČO that has since been corrected is not about this company."""
    return _entries(company, company.ico)


@prepared
def _entries(company: Company, ico: str) -> QuerySet[StageEntry]:
    return StageEntry.objects.filter(Q(source=RegisterSource.HAND) | Q(ico=ico), company=company)


def lookup_of(company: Company, register: RegisterSource) -> Lookup | None:
    return next(iter(_lookups(company, company.ico, register)), None)


@prepared
def _lookups(company: Company, ico: str, register: RegisterSource) -> QuerySet[Lookup]:
    """There is at most one."""
    return Lookup.objects.filter(company=company, register=register, ico=ico)
