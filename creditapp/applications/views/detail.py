from functools import partial
from typing import Any

from django.http import HttpResponse

from analysis.lending import Appraisal
from creditapp.accounts.permissions import Ability, UserRequest, may
from creditapp.applications.authority import (
    possible_approvers,
    why_cannot_approve,
    why_cannot_decide,
    why_cannot_withdraw,
)
from creditapp.applications.dossier import Dossier, dossier_of
from creditapp.applications.fingerprint import fingerprint_of
from creditapp.applications.memo.current import memo_of
from creditapp.applications.models import Application, State
from creditapp.applications.risk import AssessedRisk
from creditapp.applications.verdict.parts import evidence, loan, recommendation, repayment
from creditapp.applications.verdict.parts import memo as memo_part
from creditapp.applications.views.pages import application_for, conclusion, page


def detail(request: UserRequest, application_id: int) -> HttpResponse:
    application = application_for(request.user, application_id)
    if decision := application.decision_made:
        shown = _appraised(application, decision.appraisal, decision.risk)
        shown["cannot_withdraw"] = why_cannot_withdraw(request.user, application)
        if memo := decision.memo:
            shown |= {"memo": memo, "analysts_reasons": memo_part.said(memo.recommendation)}
        return page(request, application, "detail", decision=decision, policy=decision.policy, **shown)
    dossier = dossier_of(application)
    if dossier is None:
        return page(request, application, "detail")
    shown = _appraised(application, dossier.appraisal, dossier.risk()) | _next_steps(request, dossier)
    return page(request, application, "detail", dossier=dossier, policy=dossier.policy, **shown)


def _appraised(application: Application, appraisal: Appraisal, risk: AssessedRisk) -> dict[str, Any]:
    return conclusion(appraisal, risk) | {
        "terms": loan.terms(appraisal),
        "cautions": recommendation.cautions(appraisal),
        "rules": recommendation.rule_table(appraisal, passed=False),
        "passed_rules": recommendation.rule_table(appraisal, passed=True),
        "cover": repayment.cover_table(appraisal),
        "sizes": repayment.size_table(appraisal),
        "stresses": repayment.stress_table(appraisal),
        "projection": repayment.projection_tables(appraisal),
        "charts": repayment.projection_charts(appraisal),
        "background": [
            (loan.existing_debts(appraisal), "applications:debts"),
            (loan.collateral(appraisal), "applications:collateral"),
            (evidence.review(application), "applications:review"),
        ],
        "schedules": loan.schedule_tables(appraisal),
    }


def _next_steps(request: UserRequest, dossier: Dossier) -> dict[str, Any]:
    user, application = request.user, dossier.application
    memo = memo_of(dossier)
    is_for_user = application.state == State.SUBMITTED and may(user, Ability.DECIDE)
    restriction = why_cannot_decide(user, application, dossier.policy) if is_for_user else None
    is_preparer = application.preparers.filter(pk=user.pk).exists()
    # An approver who submitted it again would become one of its preparers, so that is not offered to them.
    is_to_resubmit = application.figures_changed and (is_preparer or not is_for_user)
    return {
        "memo": memo,
        "analysts_reasons": memo_part.said(memo.recommendation),
        "proposed_terms": memo_part.proposed_terms(memo, dossier.appraisal),
        "is_preparer": is_preparer,
        # The template calls it, and only where it offers to submit.
        "fingerprint": partial(fingerprint_of, dossier),
        "can_edit": application.is_editable and may(user, Ability.PREPARE),
        "approvers": list(possible_approvers(application, dossier.policy)),
        "can_return": is_for_user and not (restriction and is_preparer),
        "can_decide": is_for_user and not (restriction or application.figures_changed or dossier.open_points),
        "restriction": (restriction or why_cannot_approve(user, application)) if is_for_user else None,
        "can_submit": (application.is_editable or is_to_resubmit) and not dossier.open_points,
    }
