"""Proposing, returning and deciding a review."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from datetime import date

from django.conf import settings
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from analysis.lending.reviews import Baseline, CovenantReset, ReducedFacilities
from analysis.lending.units import to_haler
from analysis.stored import amended, dump
from analysis.text import Text
from creditapp.accounts.models import User
from creditapp.accounts.permissions import Ability, require
from creditapp.applications.models import FrozenVerdict
from creditapp.applications.verdict.downloads import as_frozen
from creditapp.audit.changes import Change
from creditapp.audit.trail import record
from creditapp.companies.models import Company
from creditapp.debts.changes import following_review
from creditapp.exposure.locking import lock_exposure
from creditapp.jobs.queueing import enqueue
from creditapp.monitoring.models import WatchedLoan
from creditapp.reviews.authority import why_cannot_continue, why_cannot_decide
from creditapp.reviews.dossier import ReviewDossier
from creditapp.reviews.memo import dated_by, last_memo
from creditapp.reviews.models import Review, ReviewDecision
from creditapp.reviews.rulings import ReviewOutcome, Ruling, completed
from creditapp.reviews.verdict import fingerprint_of, verdict_pdf
from creditapp.ui.refusals import Conflict, FieldRefused, Refused

NOT_REVIEWABLE = _("Only a signed loan that is still monitored can be reviewed.")
NOT_SUBMITTED = _("No review of this loan waits for a decision.")
NOT_AS_SEEN = _("The review or its figures changed while you were reading; look at it again.")


@transaction.atomic
def propose(by: User, loan: WatchedLoan, proposal: Ruling, *, version: int) -> Review:
    """Hand in the review, or a new proposal in place of the open one. `version` is that of the dossier read."""
    require(by, Ability.PREPARE)
    dossier = _locked(loan, version)
    proposal = replace(_completed(proposal, dossier), memo=dated_by(last_memo(dossier.company), proposal.memo))
    review = dossier.review or Review(loan=loan)
    review.proposal_data, review.remark, review.submitted_at = dump(proposal), "", timezone.now()
    _move(review, Review.State.SUBMITTED)
    review.preparers.add(by)
    summary = Text("proposed: {outcome}", "navrženo: {outcome}").format(outcome=proposal.outcome.label)
    _log(by, loan, "proposed", summary, review.proposal_data)
    return review


@transaction.atomic
def send_back(by: User, loan: WatchedLoan, remark: str, *, version: int) -> Review:
    require(by, Ability.DECIDE)
    review = _submitted(_locked(loan, version))
    if not remark.strip():
        raise FieldRefused("remark", _("Give the reason."))
    review.remark = remark.strip()
    _move(review, Review.State.RETURNED)
    _log(by, loan, "returned", Text("returned: {why}", "vrácena k doplnění: {why}").format(why=review.remark))
    return review


def decide(by: User, loan: WatchedLoan, ruling: Ruling, *, seen: str) -> ReviewDecision:
    """`seen` is the fingerprint of the dossier that the approver had before them."""
    require(by, Ability.DECIDE)
    dossier = ReviewDossier(loan.pk)
    ruling = _allowed(by, dossier, ruling, seen)
    decision = _unsaved_decision(by, dossier, ruling)
    # Typesetting is slow beside the writes, so it comes first and the transaction checks that nothing has moved.
    files = {language: verdict_pdf(dossier, decision, language) for language, _name in settings.LANGUAGES}
    with transaction.atomic():
        lock_exposure()
        dossier = _locked(loan, None)
        _allowed(by, dossier, ruling, seen)
        _move(decision.review, Review.State.DECIDED)
        decision.save()
        checksums = FrozenVerdict.freeze(decision, files)
        changes = _carry_out(by, dossier, ruling)
        summary = Text("decided: {outcome}", "rozhodnuto: {outcome}").format(outcome=ruling.outcome.label)
        _log(by, loan, "decided", summary, {**decision.ruling_data, "sha256": checksums}, changes)
    return decision


def download_verdict(by: User, decision: ReviewDecision, language: str) -> tuple[str, bytes]:
    stored = decision.files.get(language=language)
    content, summary = as_frozen(stored.file, stored.sha256), Text("downloaded the verdict", "stažen protokol")
    _log(by, decision.review.loan, "downloaded", summary, {"language": language, "sha256": stored.sha256})
    return f"review-{decision.review_id}-{language}.pdf", content


def _locked(loan: WatchedLoan, version: int | None) -> ReviewDossier:
    # The company comes first, as in every change of its figures, which then tests its loans.
    Company.objects.select_for_update().filter(pk=loan.company_id).first()
    dossier = ReviewDossier(loan.pk)
    if not dossier.is_reviewable:
        raise Refused(NOT_REVIEWABLE)
    if version not in (None, dossier.version):
        raise Conflict(NOT_AS_SEEN)
    return dossier


def _submitted(dossier: ReviewDossier) -> Review:
    if not (dossier.is_reviewable and dossier.review and dossier.review.state == Review.State.SUBMITTED):
        raise Refused(NOT_SUBMITTED)
    return dossier.review


def _completed(ruling: Ruling, dossier: ReviewDossier) -> Ruling:
    if ruling.outcome is ReviewOutcome.RENEW and (obstacle := dossier.why_not_renewable()):
        raise FieldRefused("outcome", obstacle)
    return completed(ruling, dossier.committed, dossier.covenants, dossier.today)


def _allowed(by: User, dossier: ReviewDossier, ruling: Ruling, seen: str) -> Ruling:
    _submitted(dossier)
    if restriction := why_cannot_decide(by, dossier):
        raise Refused(restriction)
    if fingerprint_of(dossier) != seen:
        raise Conflict(NOT_AS_SEEN)
    ruling = replace(_completed(ruling, dossier), memo=())
    if restriction := why_cannot_continue(by, dossier, ruling):
        raise FieldRefused("outcome", restriction)
    return ruling


def _unsaved_decision(by: User, dossier: ReviewDossier, ruling: Ruling) -> ReviewDecision:
    review = _submitted(dossier)
    return ReviewDecision(
        review=review,
        ruling_data=dump(ruling),
        proposal_data=review.proposal_data,
        committed_data=[str(amount) for amount in dossier.committed],
        exposure_data=dump(dossier.exposure_after(ruling)),
        basis_data=dump(dossier.analysis.basis) if dossier.analysis else None,
        grade=dossier.grade or "",
        policy=dossier.policy,
        decided_by=by,
    )


def _carry_out(by: User, dossier: ReviewDossier, ruling: Ruling) -> list[Change]:
    """An exit lowers nothing: the money is out until the loan is marked as repaid."""
    loan, is_exit, amendments = dossier.loan, ruling.outcome is ReviewOutcome.EXIT, []
    changes = [Change(_("Review date"), loan.review_on, ruling.next_review_on)]
    amounts = zip(loan.facilities, dossier.committed, ruling.amounts_after(dossier.committed), strict=True)
    for facility, before, after in amounts:
        amendment = facility.amendment
        if after < before:
            amendment = facility.lowered_to(after, dossier.today)
            changes.append(Change(facility.loan.product.label, before, after))
        if facility.loan.is_line and after and not is_exit:
            amendment = amended(amendment, renewed_until=max(ruling.next_review_on or date.min, facility.maturity))
        amendments.append(dump(amendment))
    if ruling.covenants is not None:
        old, new = ([one.wording for one in covenants] for covenants in (dossier.covenants, ruling.covenants))
        changes.append(Change(_("Covenants"), old, new))
    period_end = dossier.analysis.statements.periods[-1].end if dossier.analysis else None
    with following_review(by, loan, period_end):
        loan.amendments, loan.review_on, loan.is_exiting = amendments, ruling.next_review_on, is_exit
        loan.approved = dump(_baseline_after(loan, ruling, period_end or dossier.today, dossier.today))
        loan.save(update_fields=["approved", "amendments", "review_on", "is_exiting"])
    enqueue("watch_company", {"company_id": loan.company_id})
    return changes


def _baseline_after(loan: WatchedLoan, ruling: Ruling, tested_until: date, today: date) -> Baseline:
    """Tests that were made stand, so a breach cannot be undone by moving its limit."""
    baseline = loan.baseline
    if ruling.covenants is not None:
        baseline = amended(baseline, resets=(*baseline.resets, CovenantReset(tested_until, ruling.covenants)))
    if ruling.reduced_to:
        amounts = ((one.loan, to_haler(one.loan.amount * one.amendment.share)) for one in loan.facilities)
        left = tuple(facility.resized(amount) for facility, amount in amounts if amount)
        baseline = amended(baseline, reductions=(*baseline.reductions, ReducedFacilities(today, left)))
    return baseline


def _move(review: Review, state: Review.State) -> None:
    review.state, review.version = state, review.version + 1
    review.save()


def _log(
    by: User,
    loan: WatchedLoan,
    verb: str,
    summary: Text,
    details: Mapping[str, object] | None = None,
    changes: Iterable[Change] = (),
) -> None:
    words = Text("Review of {loan}: {summary}", "Revize úvěru {loan}: {summary}")
    words = words.format(loan=loan.reference, summary=summary)
    record(by, f"monitoring.review_{verb}", words, company_id=loan.company_id, details=details, changes=changes)
