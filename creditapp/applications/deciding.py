"""Deciding an application, which freezes its figures, benchmark, policy and verdict."""

from django.conf import settings
from django.db import transaction
from django.utils import timezone, translation
from django.utils.translation import gettext_lazy

from analysis.lending import Recommendation
from analysis.stored import dump
from analysis.summary import CompanyAnalysis
from analysis.text import Text
from creditapp.accounts.models import User
from creditapp.accounts.permissions import Ability, require
from creditapp.applications.authority import why_cannot_approve, why_cannot_decide
from creditapp.applications.checklist import statuses_of
from creditapp.applications.decision_terms import DecisionTerms, completed
from creditapp.applications.dossier import NOT_AS_SEEN, Dossier, confirmed_dossier
from creditapp.applications.fingerprint import fingerprint_of, recheck
from creditapp.applications.memo.current import memo_of
from creditapp.applications.models import Application, Decision, DecisionOutcome, FrozenVerdict, State
from creditapp.applications.transitions import log, move, require_state
from creditapp.applications.verdict.front_page import notices
from creditapp.applications.verdict.sections import verdict_pdf
from creditapp.applications.workflow import monitor
from creditapp.companies.models import stored_company
from creditapp.exposure.locking import lock_exposure
from creditapp.ui.refusals import Conflict, FieldRefused, Refused

NO_RULING = gettext_lazy("Say whether you accept the grade that the analyst proposes.")
FIGURES_CHANGED = gettext_lazy(
    "The company's figures changed after submission; the analyst must look at them and submit the application again."
)


def decide(by: User, application: Application, terms: DecisionTerms, *, seen: str) -> Decision:
    """`seen` is the fingerprint of the dossier that the approver had before them."""
    require(by, Ability.DECIDE)
    require_state(application, (State.SUBMITTED,))
    dossier = confirmed_dossier(recheck(application))
    _check_may_decide(by, dossier, terms.outcome, seen)
    terms = completed(terms, dossier.appraisal.recommendation, timezone.localdate(), dossier.policy.approval_valid_days)
    if application.proposed_grade and terms.accepts_grade is None:
        raise FieldRefused("accepts_grade", NO_RULING)
    decision = _unsaved_decision(by, dossier, terms)
    decision.notices_data = [dump(notice) for notice in _notices(dossier, decision)]
    # Typesetting is slow beside the writes, so it comes first and the transaction checks that nothing has moved.
    files = {language: verdict_pdf(dossier, decision, language) for language, _name in settings.LANGUAGES}
    with transaction.atomic():
        _check_nothing_moved(by, application, terms.outcome, seen)
        move(application, (State.SUBMITTED,), state=State.DECIDED, checklist=statuses_of(application))
        _store(decision, application, files)
    return decision


def _check_may_decide(by: User, dossier: Dossier, outcome: DecisionOutcome, seen: str) -> None:
    application = dossier.application
    if restriction := why_cannot_decide(by, application, dossier.policy):
        raise Refused(restriction)
    if outcome != DecisionOutcome.DECLINE and (restriction := why_cannot_approve(by, application)):
        raise Refused(restriction)
    if dossier.revision != application.submitted_revision:
        raise Refused(FIGURES_CHANGED)
    if fingerprint_of(dossier) != seen:
        raise Conflict(NOT_AS_SEEN)


def _check_nothing_moved(by: User, application: Application, outcome: DecisionOutcome, seen: str) -> None:
    """The lock on the company holds back a change of its figures until the decision is stored.

    That on the exposure makes the second of two simultaneous decisions count the first.
    """
    lock_exposure()
    stored_company(application.company_id, locked=True)
    application.company.refresh_from_db()
    _check_may_decide(by, confirmed_dossier(recheck(application)), outcome, seen)


def _unsaved_decision(by: User, dossier: Dossier, terms: DecisionTerms) -> Decision:
    return Decision(
        outcome=terms.outcome,
        reasons=terms.reasons.strip(),
        override_reason=terms.override_reason,
        conditions_data=[dump(condition) for condition in terms.conditions],
        covenants_data=[dump(covenant) for covenant in terms.covenants],
        valid_until=terms.valid_until,
        decided_by=by,
        policy=dossier.policy,
        grade=dossier.grade,
        risk_data=dump(dossier.risk(accepted=terms.accepts_grade)),
        memo_data=dump(memo_of(dossier)),
        appraisal_data=dump(dossier.appraisal),
        analysis_data=_frozen(dossier.analysis),
        exposure_data=dump(dossier.exposure),
    )


def _notices(dossier: Dossier, decision: Decision) -> list[Text]:
    with translation.override("en"):
        english = notices(dossier, decision)
    with translation.override("cs"):
        return [Text(*pair) for pair in zip(english, notices(dossier, decision), strict=True)]


def _frozen(analysis: CompanyAnalysis) -> dict[str, object]:
    with translation.override("en"):
        return {"basis": dump(analysis.basis), "results": analysis.to_json()}


def _store(decision: Decision, application: Application, files: dict[str, bytes]) -> None:
    decision.application = application
    decision.save()
    checksums = FrozenVerdict.freeze(decision, files)
    if decision.is_approval:
        monitor(decision)
    details = {
        "outcome": decision.outcome,
        "recommendation": decision.appraisal.recommendation,
        "override_reason": decision.override_reason,
        "risk": decision.risk_data,
        "policy_version": decision.policy.number,
        "sha256": checksums,
    }
    summary = Text("decided: {outcome}", "rozhodnuto: {outcome}").format(outcome=Recommendation(decision.outcome).label)
    log(decision.decided_by, application, "decided", summary, details)
