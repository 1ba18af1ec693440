"""Keeping a company's alerts in step with their causes."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from django.db.models import QuerySet
from django.utils import timezone

from analysis.text import Text
from creditapp.audit.trail import record
from creditapp.companies.models import Company
from creditapp.monitoring.models import Alert, WatchedLoan
from creditapp.storage.prepared import prepared

# Their keys begin with the loan's id.
OF_ONE_LOAN = (Alert.Kind.BREACH, Alert.Kind.UNTESTED, Alert.Kind.INTERIM)


class Cause(NamedTuple):
    kind: Alert.Kind
    key: str
    message: Text


def locked_loans(company: Company) -> list[WatchedLoan]:
    """The loans being watched. Their locks keep two workers from raising one alert twice."""
    loans = list(_running_locked(company))
    for loan in loans:
        loan.company = company
    return loans


@prepared
def _running_locked(company: Company) -> QuerySet[WatchedLoan]:
    return WatchedLoan.objects.running().filter(company=company).select_for_update().order_by("pk")


def align_alerts(company: Company, kinds: Sequence[Alert.Kind], causes: Iterable[Cause]) -> None:
    """`causes` are all that there now are of these kinds."""
    found = {(cause.kind.value, cause.key): cause.message for cause in causes}
    for alert in company.alerts.filter(kind__in=kinds):
        message = found.pop((alert.kind, alert.key), None)
        if message is None:
            _lose_cause(alert)
        elif alert.lapsed_at or alert.cause_gone_at or message != alert.message:
            # A response to other figures does not answer these.
            alert.message, alert.raised_at, alert.closed_at, alert.lapsed_at = message, timezone.now(), None, None
            alert.cause_gone_at = None
            _raise(alert)
    for (kind, key), message in found.items():
        _raise(Alert(company=company, kind=kind, key=key, message=message))


def _raise(alert: Alert) -> None:
    alert.save()
    summary = Text("Put on the watch list: {cause}", "Zařazeno ke sledování: {cause}").format(cause=alert.message)
    record(None, "alert.raised", summary, company_id=alert.company_id, details={"alert": alert.pk})


def lapse_with_loans(company: Company) -> None:
    """A covenant's entry ends with its loan, and every other with the company's last one."""
    running = tuple(f"{loan.pk}:" for loan in locked_loans(company))
    for alert in company.alerts.open():
        if not running or (alert.kind in OF_ONE_LOAN and not alert.key.startswith(running)):
            _lapse(alert)


def _lose_cause(alert: Alert) -> None:
    if alert.is_open and not alert.is_severe:
        _lapse(alert)
    elif alert.is_open and not alert.cause_gone_at:
        alert.cause_gone_at = timezone.now()
        alert.save(update_fields=["cause_gone_at"])
        summary = Text(
            "No longer shown by the records, and left for an approver to close: {cause}",
            "Z podkladů již nevyplývá, uzavřít musí schvalovatel: {cause}",
        ).format(cause=alert.message)
        record(None, "alert.cause_gone", summary, company_id=alert.company_id, details={"alert": alert.pk})


def _lapse(alert: Alert) -> None:
    alert.lapsed_at = timezone.now()
    alert.save(update_fields=["lapsed_at"])
    summary = Text("No longer applies: {cause}", "Již neplatí: {cause}").format(cause=alert.message)
    record(None, "alert.lapsed", summary, company_id=alert.company_id, details={"alert": alert.pk})
