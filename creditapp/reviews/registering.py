"""Registering a facility that the bank granted outside this program, or before it had it."""

from dataclasses import dataclass
from datetime import date
from math import ceil

from django.db import transaction
from django.db.models import F, QuerySet
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from analysis.lending import Baseline, Covenant, Loan, LoanRequest, accounts_of
from analysis.lending.insolvency.signs import warning_signs
from analysis.lending.loans import require_date
from analysis.lending.reviews import USUAL_REPORTING_MONTHS
from analysis.lending.units import crowns
from analysis.stored import dump
from analysis.text import Text
from creditapp.accounts.models import User
from creditapp.accounts.permissions import Ability, require
from creditapp.assessments.current import company_analysis
from creditapp.audit.trail import record
from creditapp.companies.changes import figures_changed
from creditapp.companies.models import Company
from creditapp.debts.changes import MOST_DEBTS, NOT_IN_REGISTER
from creditapp.debts.granted import REFERENCE
from creditapp.debts.models import Debt, DebtList
from creditapp.exposure.locking import lock_exposure
from creditapp.jobs.queueing import enqueue
from creditapp.monitoring.actions import first_review
from creditapp.monitoring.facilities import Facility
from creditapp.monitoring.models import WatchedLoan
from creditapp.monitoring.retesting import scorecard_checksum
from creditapp.policy.versions import current_version
from creditapp.reviews.rulings import checked_review_date
from creditapp.ui.refusals import FieldRefused

LONGEST_CONTRACT = 40
_REGISTERED = Text("Registered the facility {reference} of {amount}", "Zaevidován úvěr {reference} ve výši {amount}")


@dataclass(frozen=True)
class Registration:
    """`decided_on` is the day of its approval or latest review. `debt` is its row in the register of debts, if any."""

    contract: str
    loan: Loan
    covenants: tuple[Covenant, ...] = ()
    decided_on: date | None = None
    review_on: date | None = None
    debt: int | None = None


def unclaimed_debts(company: Company) -> QuerySet[Debt]:
    return Debt.objects.filter(company=company, reference="")


@transaction.atomic
def register_facility(by: User, company: Company, new: Registration) -> WatchedLoan:
    require(by, Ability.PREPARE)
    today, facility = timezone.localdate(), new.loan
    decided_on = new.decided_on or min(facility.start, today)
    require_date("decided_on", decided_on)
    if decided_on > today:
        raise FieldRefused("decided_on", _("Enter a date that is not in the future."))
    if not Facility(facility).committed(today):
        raise FieldRefused("months", _("By these terms the loan is repaid already."))
    review_on = new.review_on and checked_review_date("review_on", new.review_on, today)
    lock_exposure()
    Company.objects.select_for_update().get(pk=company.pk)
    baseline = _baseline(company, new, decided_on)
    loan = WatchedLoan.objects.create(
        company=company,
        reference=_unused_reference(new.contract.strip()),
        approved=dump(baseline),
        scorecard_sha256=scorecard_checksum(),
        is_signed=True,
        latest_period_end=baseline.period_end,
        review_on=review_on or first_review([facility], decided_on),
    )
    loan.url = reverse("reviews:review", args=[loan.pk])
    loan.save(update_fields=["url"])
    _join_debts(loan, new)
    summary = _REGISTERED.format(reference=loan.reference, amount=crowns(facility.amount))
    details = {"terms": loan.approved, "review_on": loan.review_on, "debt": new.debt}
    record(by, "facility.registered", summary, company_id=company.pk, details=details)
    figures_changed(company)
    enqueue("watch_company", {"company_id": company.pk})
    return loan


def _unused_reference(contract: str) -> str:
    if not contract:
        raise FieldRefused("contract", _("Enter the contract's number."))
    # A later application could be given the same number.
    reference = f"R-{contract}" if REFERENCE.fullmatch(contract) else contract
    if WatchedLoan.objects.filter(reference=reference).exists():
        raise FieldRefused("contract", _("A facility with this number is already registered."))
    return reference


def _baseline(company: Company, new: Registration, decided_on: date) -> Baseline:
    analysis = company_analysis(company)
    known = [accounts for accounts in (accounts_of(analysis) if analysis else ()) if accounts.end <= decided_on]
    end, grade = (known[-1].end, known[-1].risk_grade) if known else (None, None)
    signs = tuple(sign.key for sign in warning_signs(known)) if known else ()
    months = ceil(current_version().policy.limit("statement_age") or USUAL_REPORTING_MONTHS)
    return Baseline(LoanRequest(new.loan, decided_on), new.covenants, end, grade, signs, months)


def _join_debts(loan: WatchedLoan, new: Registration) -> None:
    if new.debt is None:
        Debt.objects.create(company=loan.company, position=MOST_DEBTS, granted=dump(new.loan), reference=loan.reference)
    elif not unclaimed_debts(loan.company).filter(pk=new.debt).update(reference=loan.reference):
        raise FieldRefused("debt", NOT_IN_REGISTER)
    DebtList.objects.get_or_create(company=loan.company)
    DebtList.objects.filter(company=loan.company).update(version=F("version") + 1)
