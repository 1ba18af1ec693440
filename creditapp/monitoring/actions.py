"""Starting and ending the watch over a loan, and responding to its alerts."""

from collections.abc import Sequence
from datetime import date

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext_lazy

from analysis.lending import Appraisal, Covenant, Loan, baseline_of
from analysis.lending.units import add_months
from analysis.stored import dump
from analysis.text import Text
from creditapp.accounts.models import User
from creditapp.accounts.permissions import Ability, may, require
from creditapp.audit.changes import Change
from creditapp.audit.trail import record
from creditapp.companies.models import Company
from creditapp.jobs.queueing import enqueue
from creditapp.monitoring.alerts import lapse_with_loans
from creditapp.monitoring.models import REVIEW_MONTHS, Alert, Response, WatchedLoan
from creditapp.monitoring.retesting import scorecard_checksum
from creditapp.policy.versions import current_version
from creditapp.ui.refusals import Conflict, FieldRefused, Refused

NEEDS_A_NOTE = gettext_lazy("Say what was done and why.")
ALREADY_CLOSED = gettext_lazy("Somebody has already closed this entry.")
ONLY_APPROVERS = gettext_lazy("Only an approver may close a breach or an insolvency entry.")
ONLY_APPROVERS_ACCEPT = gettext_lazy("Only an approver may accept a breach or an insolvency entry.")
NOT_SIGNED = gettext_lazy(
    "No contract is recorded for this loan. Record its signing on the application, or withdraw the approval there."
)
OWN_REPAYMENT = gettext_lazy("You marked this loan as repaid, so under the four-eyes rule somebody else confirms it.")
NOTHING_TO_CONFIRM = gettext_lazy("No repayment of this loan awaits confirmation.")
_CONFIRMED = Text("Confirmed that {loan} is repaid", "Potvrzeno splacení úvěru {loan}")
_RESUMED = Text("{loan} is not repaid, and is monitored again", "Úvěr {loan} splacen není, sledování obnoveno")
MEASURE, LISTED = gettext_lazy("Measure taken"), Text("On the watch list", "Ve sledování")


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
        "scorecard_sha256": scorecard_checksum(),
        "review_on": first_review(appraisal.request.facilities, timezone.localdate()),
    }
    loan, _ = WatchedLoan.objects.update_or_create(
        reference=reference, defaults={"ended_at": None}, create_defaults=values
    )
    enqueue("watch_company", {"company_id": company.pk})
    return loan


def first_review(facilities: Sequence[Loan], decided_on: date) -> date:
    """A year after the decision, or when a line ends before that."""
    ends = (facility.maturity for facility in facilities if facility.is_line and facility.maturity > decided_on)
    return min([add_months(decided_on, REVIEW_MONTHS), *ends])


def note_signature(reference: str) -> None:
    WatchedLoan.objects.filter(reference=reference).update(is_signed=True)


@transaction.atomic
def stop_monitoring(reference: str) -> bool:
    """Part of a repayment, or of an approval's expiry or withdrawal. False if the loan was not being watched."""
    if not WatchedLoan.objects.filter(reference=reference, ended_at=None).update(ended_at=timezone.now()):
        return False
    company = WatchedLoan.objects.get(reference=reference).company
    lapse_with_loans(company)
    enqueue("watch_company", {"company_id": company.pk})
    return True


@transaction.atomic
def mark_repaid(by: User, loan: WatchedLoan) -> bool:
    """True if it stays in the exposure and the register of debts until a second person confirms it."""
    require(by, Ability.DECIDE)
    if not loan.is_signed:
        raise Refused(NOT_SIGNED)
    if not stop_monitoring(loan.reference):
        return False
    summary = Text("Ended the monitoring of {loan} as repaid", "Ukončeno sledování splaceného úvěru {loan}")
    record(by, "monitoring.ended", summary.format(loan=loan.reference), company_id=loan.company_id)
    is_owed = loan.committed or loan.company.debts.filter(reference=loan.reference, terms__overdue=True).exists()
    if not (is_owed and current_version().four_eyes):
        return False
    WatchedLoan.objects.filter(pk=loan.pk).update(marked_repaid_by=by)
    return True


@transaction.atomic
def confirm_repayment(by: User, loan: WatchedLoan, *, is_repaid: bool) -> None:
    """Else one approver could make room under their own limit. Anybody may deny it, which resumes the monitoring."""
    require(by, Ability.PREPARE)
    marked = WatchedLoan.objects.filter(pk=loan.pk, marked_repaid_by__isnull=False)
    if is_repaid and current_version().four_eyes and marked.filter(marked_repaid_by=by).exists():
        raise Refused(OWN_REPAYMENT)
    if not marked.update(marked_repaid_by=None, **({} if is_repaid else {"ended_at": None})):
        raise Conflict(NOTHING_TO_CONFIRM)
    action, summary = ("repaid", _CONFIRMED) if is_repaid else ("resumed", _RESUMED)
    record(by, f"monitoring.{action}", summary.format(loan=loan.reference), company_id=loan.company_id)
    enqueue("watch_company", {"company_id": loan.company_id})


@transaction.atomic
def respond(by: User, alert: Alert, measure: Response.Measure, note: str, *, closes: bool) -> Response:
    require(by, Ability.PREPARE)
    if not note.strip():
        raise FieldRefused("note", NEEDS_A_NOTE)
    if closes and alert.is_severe and not may(by, Ability.DECIDE):
        raise FieldRefused("closes", ONLY_APPROVERS)
    if measure is Response.Measure.WAIVED and alert.is_severe and not may(by, Ability.DECIDE):
        raise FieldRefused("measure", ONLY_APPROVERS_ACCEPT)
    if not Alert.objects.filter(pk=alert.pk, closed_at=None).update(closed_at=timezone.now() if closes else None):
        raise Refused(ALREADY_CLOSED)
    summary = Text("Responded on the watch list: {cause}", "Zapsána reakce ve sledování: {cause}")
    details = {"alert": alert.pk, "measure": measure, "note": note, "closes": closes}
    earlier = alert.latest_response
    changes = [Change(MEASURE, earlier and Response.Measure(earlier.measure), measure)]
    changes += [Change(LISTED, before=True, after=False)] if closes else []
    words = summary.format(cause=alert.message)
    record(by, "alert.answered", words, company_id=alert.company_id, details=details, changes=changes)
    return Response.objects.create(alert=alert, measure=measure, note=note, closes=closes, created_by=by)
