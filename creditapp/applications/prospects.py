"""Before anybody applies: how much a company could borrow, and what has to be done about it first."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from django.db.models import QuerySet
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from analysis.lending import Appraisal, Loan, LoanRequest, appraise
from analysis.stored import amended, dump
from analysis.summary import CompanyAnalysis
from analysis.text import day
from creditapp.applications.models import EDITABLE, Application, State
from creditapp.applications.other_debts import OtherDebts
from creditapp.assessments.headline import has_open_breach
from creditapp.companies.models import Company
from creditapp.filings.unconfirmed import unconfirmed
from creditapp.monitoring.models import REVIEW_NOTICE, Alert, WatchedLoan, reviews_due_by
from creditapp.notes.checklist import waiting_checklist
from creditapp.notes.reports import reports_of
from creditapp.policy.versions import current_version
from creditapp.registers.status import insolvency_status
from creditapp.storage.prepared import prepared

# The largest loan depends on the terms, and not on the amount with which they are tried.
USUAL_AMOUNT, USUAL_RATE, USUAL_MONTHS = Decimal(1_000_000), Decimal("0.06"), 60


@dataclass(frozen=True, slots=True)
class NextStep:
    """An `urgent` one stands in the way of a decision, or is late."""

    words: str
    url: str
    urgent: bool = False


def usual_loan_appraised(company: Company, analysis: CompanyAnalysis) -> Appraisal:
    """As an application made today would be, with the same policy and the same other debts."""
    today = timezone.localdate()
    request = LoanRequest(Loan(USUAL_AMOUNT, USUAL_RATE, USUAL_MONTHS, today), today)
    # Never saved, and no stored application has this key.
    trial = Application(pk=0, company=company, amount=request.total, request_data=dump(request))
    request = amended(
        OtherDebts(trial, analysis).added_to(request),
        insolvency=insolvency_status(company),
        open_breach=has_open_breach(company),
    )
    return appraise(analysis, request, current_version().policy)


def next_steps(company: Company, analysis: CompanyAnalysis, appraisal: Appraisal) -> list[NextStep]:
    """The urgent ones first."""
    steps = (
        *_on_watch_list(company),
        *_on_reviews(company),
        *_on_figures(company, analysis),
        *_on_notes(company),
        *_on_papers(company, appraisal),
        *_on_applications(company),
    )
    return sorted(steps, key=lambda step: not step.urgent)


def _on_watch_list(company: Company) -> Iterator[NextStep]:
    if alerts := list(_unanswered(company)):
        words = ngettext(
            "Respond to %(count)s entry on the watch list",
            "Respond to %(count)s entries on the watch list",
            len(alerts),
        )
        yield NextStep(words % {"count": len(alerts)}, alerts[0].get_absolute_url(), urgent=True)


def _on_reviews(company: Company) -> Iterator[NextStep]:
    if (loan := _reviews(company, timezone.localdate() + REVIEW_NOTICE).first()) and loan.review_on:
        words = _("Review loan %(number)s, due on %(day)s") % {"number": loan.reference, "day": day(loan.review_on)}
        yield NextStep(words, reverse("reviews:review", args=[loan.pk]), urgent=loan.review_on < timezone.localdate())


def _on_figures(company: Company, analysis: CompanyAnalysis) -> Iterator[NextStep]:
    if points := unconfirmed(company, analysis.statements):
        words = ngettext(
            "Check %(count)s point in the statements; no loan can be decided until then",
            "Check %(count)s points in the statements; no loan can be decided until then",
            len(points),
        )
        url = points[0].url if len(points) == 1 else reverse("company_pages:statements", args=[company.pk])
        yield NextStep(words % {"count": len(points)}, url, urgent=True)
    if not company.activity:
        yield NextStep(_("Name the main activity, which chooses the peers and models"), "#activity")


def _on_notes(company: Company) -> Iterator[NextStep]:
    reports = reports_of(company)
    if newest := waiting_checklist(reports):
        words = ngettext(
            "Check %(count)s fact from the notes or the auditor's report",
            "Check %(count)s facts from the notes or the auditor's report",
            newest.open_count,
        )
        url = reverse("notes:checklist", args=[company.pk, newest.end.isoformat()])
        yield NextStep(words % {"count": newest.open_count}, url, urgent=bool(newest.adverse))
    elif any(report.is_left_out for report in reports):
        yield NextStep(
            _("Open the notes: some are not in the analysis yet"), reverse("notes:overview", args=[company.pk])
        )


def _on_papers(company: Company, appraisal: Appraisal) -> Iterator[NextStep]:
    """What the policy would ask of any application."""
    unmet = {rule.key for rule in appraisal.fired}
    if "statement_age" in unmet and appraisal.period_end:
        words = _("Get newer statements than those at %(day)s") % {"day": day(appraisal.period_end)}
        yield NextStep(words, reverse("company_pages:files", args=[company.pk]), urgent=True)
    if "loans_listed" in unmet:
        yield NextStep(_("List the company's loans and leases"), reverse("company_pages:debts", args=[company.pk]))
    if "register_check" in unmet:
        yield NextStep(_("Check the insolvency register"), reverse("company_pages:insolvency", args=[company.pk]))


def _on_applications(company: Company) -> Iterator[NextStep]:
    for application in _undecided(company)[:2]:
        words = (
            _("Finish application %(number)s") if application.is_editable else _("Get application %(number)s decided")
        )
        yield NextStep(words % {"number": application.reference}, application.get_absolute_url())


@prepared
def _unanswered(company: Company) -> QuerySet[Alert]:
    return Alert.objects.filter(company=company).open().unanswered().most_severe_first()


@prepared
def _reviews(company: Company, due_by: date) -> QuerySet[WatchedLoan]:
    return reviews_due_by(due_by).filter(company=company)


@prepared
def _undecided(company: Company) -> QuerySet[Application]:
    return Application.objects.filter(company=company, state__in=(*EDITABLE, State.SUBMITTED)).order_by("-pk")
