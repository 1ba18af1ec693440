"""Registering a facility that the bank granted outside this program, or before it had it."""

from dataclasses import dataclass
from datetime import date
from math import ceil

from django.db import transaction
from django.db.models import F
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from analysis.lending import Baseline, Covenant, Loan, LoanRequest, Repayment, accounts_of
from analysis.lending.insolvency.signs import warning_signs
from analysis.lending.loans import require_date
from analysis.lending.reviews import USUAL_REPORTING_MONTHS
from analysis.lending.units import crowns
from analysis.stored import dump
from analysis.text import Text
from creditapp.accounts.models import User
from creditapp.accounts.permissions import Ability, require
from creditapp.assessments.current import company_analysis
from creditapp.audit.changes import as_percent, differences
from creditapp.audit.trail import record
from creditapp.companies.changes import figures_changed
from creditapp.companies.models import Company, stored_company
from creditapp.debts.changes import MOST_DEBTS, NOT_IN_REGISTER
from creditapp.debts.granted import REFERENCE
from creditapp.debts.models import Debt, DebtList
from creditapp.exposure.locking import lock_exposure
from creditapp.exposure.models import group_of
from creditapp.jobs.queueing import enqueue
from creditapp.monitoring.actions import first_review
from creditapp.monitoring.facilities import Facility
from creditapp.monitoring.models import WatchedLoan
from creditapp.monitoring.retesting import scorecard_checksum
from creditapp.policy.versions import current_version
from creditapp.reviews.rulings import checked_review_date
from creditapp.ui.record_forms import values_of
from creditapp.ui.refusals import FieldRefused, Refused

LONGEST_CONTRACT = 40
# Such a loan is registered by today's balance and the term left.
IRREGULAR = (Repayment.MANUAL, Repayment.PROGRESSIVE)
_REGISTERED = Text("Registered the facility {reference} of {amount}", "Zaevidován úvěr {reference} ve výši {amount}")
_CORRECTED = Text("Corrected the facility {reference} of {company}", "Opraven úvěr {reference} klienta {company}")
_CORRECTABLE = {
    "contract": gettext_lazy("Contract number"),
    "product": gettext_lazy("Product"),
    "amount": gettext_lazy("Amount or limit (CZK)"),
    "rate": gettext_lazy("Rate a year"),
    "start": gettext_lazy("Drawn on"),
    "months": gettext_lazy("Term (months)"),
    "repayment": gettext_lazy("Repayment"),
    "frequency": gettext_lazy("Payments"),
    "grace_months": gettext_lazy("Grace period (months)"),
    "decided_on": gettext_lazy("Approved or last reviewed on"),
    "review_on": gettext_lazy("Next review"),
    "covenants": gettext_lazy("Covenants"),
    "debt": gettext_lazy("Its row in the register of debts"),
}


@dataclass(frozen=True)
class Registration:
    """`decided_on` is the day of its approval or latest review. `debt` is its row in the register of debts, if any."""

    contract: str
    loan: Loan
    covenants: tuple[Covenant, ...] = ()
    decided_on: date | None = None
    review_on: date | None = None
    debt: int | None = None


@transaction.atomic
def register_facility(by: User, company: Company, new: Registration) -> WatchedLoan:
    require(by, Ability.PREPARE)
    _lock(company)
    loan = WatchedLoan(company=company, is_signed=True)
    _store(loan, new)
    loan.url = _address_of(loan)
    loan.save(update_fields=["url"])
    summary = _REGISTERED.format(reference=loan.reference, amount=crowns(new.loan.amount))
    details = {"terms": loan.approved, "review_on": loan.review_on, "debt": new.debt}
    record(by, "facility.registered", summary, company_id=company.pk, details=details)
    return loan


@transaction.atomic
def correct_facility(by: User, loan: WatchedLoan, new: Registration) -> WatchedLoan:
    """One that lowers the exposure enters the history of the whole group, so its author decides for no part of it."""
    require(by, Ability.PREPARE)
    _lock(loan.company)
    stored = WatchedLoan.objects.get(pk=loan.pk)
    if obstacle := why_not_correctable(stored):
        raise Refused(obstacle)
    before, committed = _described(stored), stored.committed
    if new == registration_of(stored):
        return stored
    _store(stored, new)
    stored = WatchedLoan.objects.get(pk=loan.pk)
    changes = list(differences(before, _described(stored), _CORRECTABLE))
    summary = _CORRECTED.format(reference=stored.reference, company=stored.company.name)
    for company_id in sorted(group_of(stored.company_id)) if stored.committed < committed else [stored.company_id]:
        record(by, "facility.corrected", summary, company_id=company_id, details={"loan": loan.pk}, changes=changes)
    return stored


def is_registered(loan: WatchedLoan) -> bool:
    return loan.url == _address_of(loan)


def why_not_correctable(loan: WatchedLoan) -> str | None:
    if not is_registered(loan):
        return _("This loan was approved here, so its terms are those of the decision.")
    if loan.ended_at or loan.amendments:
        return _("A facility that has been reviewed, refinanced or repaid can no longer be corrected.")
    return None


def registration_of(loan: WatchedLoan) -> Registration:
    """A review date that follows from the other terms is left to follow them."""
    request, rows = loan.baseline.request, Debt.objects.filter(reference=loan.reference, granted__isnull=True)
    review_on = None if loan.review_on == first_review([request.loan], request.on) else loan.review_on
    debt = rows.values_list("pk", flat=True).first()
    return Registration(loan.reference, request.loan, loan.baseline.covenants, request.on, review_on, debt)


def _described(loan: WatchedLoan) -> dict[str, object]:
    registered = registration_of(loan)
    covenants = [covenant.wording for covenant in registered.covenants]
    shown = {"rate": as_percent(registered.loan.rate), "covenants": covenants, "review_on": loan.review_on}
    return values_of(registered.loan) | values_of(registered) | shown


def _address_of(loan: WatchedLoan) -> str:
    return reverse("reviews:review", args=[loan.pk])


def _lock(company: Company) -> None:
    lock_exposure()
    stored_company(company.pk, locked=True)


def _store(loan: WatchedLoan, new: Registration) -> None:
    today, facility, former_reference = timezone.localdate(), new.loan, loan.reference
    decided_on = new.decided_on or min(facility.start, today)
    require_date("decided_on", decided_on)
    if decided_on > today:
        raise FieldRefused("decided_on", _("Enter a date that is not in the future."))
    if not Facility(facility).committed(today):
        raise FieldRefused("months", _("By these terms the loan is repaid already."))
    if new.review_on and new.review_on != loan.review_on:
        checked_review_date("review_on", new.review_on, today)
    baseline = _baseline(loan.company, new, decided_on)
    loan.reference, loan.approved = _unused_reference(loan, new.contract.strip()), dump(baseline)
    loan.scorecard_sha256, loan.starting_grade = scorecard_checksum(), ""
    loan.latest_period_end, loan.covenant_tests = baseline.period_end, []
    loan.review_on = new.review_on or first_review([facility], decided_on)
    loan.save()
    _join_debts(loan, new, former_reference)
    figures_changed(loan.company)
    enqueue("watch_company", {"company_id": loan.company_id})


def _unused_reference(loan: WatchedLoan, contract: str) -> str:
    if not contract:
        raise FieldRefused("contract", _("Enter the contract's number."))
    # A later application could be given the same number.
    reference = f"R-{contract}" if REFERENCE.fullmatch(contract) else contract
    if WatchedLoan.objects.filter(reference=reference).exclude(pk=loan.pk).exists():
        raise FieldRefused("contract", _("A facility with this number is already registered."))
    return reference


def _baseline(company: Company, new: Registration, decided_on: date) -> Baseline:
    analysis = company_analysis(company)
    known = [accounts for accounts in (accounts_of(analysis) if analysis else ()) if accounts.end <= decided_on]
    end, grade = (known[-1].end, known[-1].risk_grade) if known else (None, None)
    signs = tuple(sign.key for sign in warning_signs(known)) if known else ()
    months = ceil(current_version().policy.limit("statement_age") or USUAL_REPORTING_MONTHS)
    return Baseline(LoanRequest(new.loan, decided_on), new.covenants, end, grade, signs, months)


def _join_debts(loan: WatchedLoan, new: Registration, former_reference: str) -> None:
    """A row that was matched wrongly goes back to being somebody else's loan."""
    unclaimed = Debt.objects.filter(company=loan.company, reference="")
    former = Debt.objects.filter(company=loan.company, reference=former_reference).exclude(reference="")
    former.filter(granted__isnull=True).update(reference="")
    if new.debt is not None:
        former.delete()
        if not unclaimed.filter(pk=new.debt).update(reference=loan.reference):
            raise FieldRefused("debt", NOT_IN_REGISTER)
    elif not former.update(granted=dump(new.loan), reference=loan.reference):
        Debt.objects.create(company=loan.company, position=MOST_DEBTS, granted=dump(new.loan), reference=loan.reference)
    DebtList.objects.get_or_create(company=loan.company)
    DebtList.objects.filter(company=loan.company).update(version=F("version") + 1)
