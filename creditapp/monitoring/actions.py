"""Starting and ending the watch over a loan, and responding to its alerts."""

from collections.abc import Sequence

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext_lazy

from analysis.lending import Appraisal, Covenant, baseline_of
from analysis.stored import dump
from analysis.text import Text
from creditapp.accounts.models import User
from creditapp.accounts.permissions import Ability, may, require
from creditapp.audit.trail import record
from creditapp.companies.models import Company
from creditapp.jobs.queueing import enqueue
from creditapp.monitoring.models import Alert, Response, WatchedLoan
from creditapp.ui.refusals import FieldRefused, Refused

NEEDS_A_NOTE = gettext_lazy("Say what was done and why.")
ALREADY_CLOSED = gettext_lazy("Somebody has already closed this entry.")
ONLY_APPROVERS = gettext_lazy("Only an approver may close a breach or an insolvency entry.")


@transaction.atomic
def start_monitoring(
    company: Company, reference: str, url: str, appraisal: Appraisal, covenants: Sequence[Covenant], grade: str | None
) -> WatchedLoan:
    """Part of approving a loan, which has checked the permission. A stopped watch is taken up again."""
    values = {
        "company": company,
        "url": url,
        "approved": dump(baseline_of(appraisal, covenants, grade)),
        "latest_period_end": appraisal.period_end,
        "ended_at": None,
    }
    loan, _ = WatchedLoan.objects.update_or_create(reference=reference, defaults=values)
    enqueue("watch_company", {"company_id": company.pk})
    return loan


def stop_monitoring(reference: str) -> None:
    """Part of an approval's expiry or withdrawal."""
    WatchedLoan.objects.filter(reference=reference, ended_at=None).update(ended_at=timezone.now())


@transaction.atomic
def mark_repaid(by: User, loan: WatchedLoan) -> None:
    require(by, Ability.DECIDE)
    stop_monitoring(loan.reference)
    summary = Text("Ended the monitoring of {loan} as repaid", "Ukončeno sledování splaceného úvěru {loan}")
    record(by, "monitoring.ended", summary.format(loan=loan.reference), company_id=loan.company_id)


@transaction.atomic
def respond(by: User, alert: Alert, measure: Response.Measure, note: str, *, closes: bool) -> Response:
    require(by, Ability.PREPARE)
    if not note.strip():
        raise FieldRefused("note", NEEDS_A_NOTE)
    if closes and alert.is_severe and not may(by, Ability.DECIDE):
        raise FieldRefused("closes", ONLY_APPROVERS)
    if not Alert.objects.filter(pk=alert.pk, closed_at=None).update(closed_at=timezone.now() if closes else None):
        raise Refused(ALREADY_CLOSED)
    summary = Text("Responded on the watch list: {cause}", "Zapsána reakce ve sledování: {cause}")
    details = {"alert": alert.pk, "measure": measure, "note": note, "closes": closes}
    record(by, "alert.answered", summary.format(cause=alert.message), company_id=alert.company_id, details=details)
    return Response.objects.create(alert=alert, measure=measure, note=note, closes=closes, created_by=by)
