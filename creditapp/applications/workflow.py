"""The steps before and after a decision."""

from contextlib import suppress
from datetime import date

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext_lazy

from analysis.text import Text, day, joined
from creditapp.accounts.models import User
from creditapp.accounts.permissions import Ability, require
from creditapp.applications.authority import why_cannot_withdraw
from creditapp.applications.dossier import NOT_AS_SEEN, confirmed_dossier
from creditapp.applications.fingerprint import fingerprint_of, submitted_basis
from creditapp.applications.memo.trail import audit_unfinished
from creditapp.applications.models import EDITABLE, Application, Decision, State
from creditapp.applications.refinancing import TOO_MUCH
from creditapp.applications.transitions import WRONG_STATE, log, move, require_state
from creditapp.assessments.current import latest_period_end
from creditapp.assessments.headline import alarms_of
from creditapp.companies.models import stored_company
from creditapp.debts.changes import add_granted_loans
from creditapp.exposure.locking import lock_exposure
from creditapp.exposure.settling import settle_refinanced
from creditapp.monitoring.actions import note_signature, start_monitoring, stop_monitoring
from creditapp.ui.refusals import Conflict, FieldRefused, Refused

NO_REMARK = gettext_lazy("Give the reason.")
SIGNED_OUT_OF_TIME = gettext_lazy("Enter a date from %(first)s to %(last)s.")
_SIGNED_DESPITE = Text("{signed}, recorded despite this: {alarms}", "{signed}, zapsáno navzdory tomuto: {alarms}")


def submit(by: User, application: Application, *, seen: str | None = None) -> None:
    """Hand the application in, or in again after a change of figures. `seen` is the fingerprint of what was read."""
    require(by, Ability.PREPARE)
    from_states = (State.SUBMITTED,) if application.figures_changed else EDITABLE
    require_state(application, from_states)
    dossier = confirmed_dossier(application)
    if seen is not None and seen != fingerprint_of(dossier):
        raise Conflict(NOT_AS_SEEN)
    if dossier.other_debts.refinances_too_much:
        raise Refused(TOO_MUCH)
    standing = {
        "submitted_revision": dossier.revision,
        "submitted_recommendation": dossier.appraisal.recommendation.value,
        "submitted_cover": dossier.appraisal.cover.value,
    }
    stored = {"submitted_at": timezone.now(), "submitted_basis": submitted_basis(dossier), **standing}
    with transaction.atomic():
        move(application, from_states, state=State.SUBMITTED, remark="", **stored)
        application.preparers.add(by)
        audit_unfinished(application)
        log(by, application, "submitted", Text("submitted for a decision", "předložena k rozhodnutí"), standing)


@transaction.atomic
def recall(by: User, application: Application) -> None:
    require(by, Ability.PREPARE)
    move(application, (State.SUBMITTED,), state=State.DRAFT)
    log(by, application, "recalled", Text("taken back for changes", "vzata zpět k úpravám"))


@transaction.atomic
def send_back(by: User, application: Application, remark: str) -> None:
    require(by, Ability.DECIDE)
    move(application, (State.SUBMITTED,), state=State.RETURNED, remark=_required(remark))
    log(by, application, "returned", Text("returned: {why}", "vrácena k doplnění: {why}").format(why=remark))


@transaction.atomic
def withdraw(by: User, application: Application, remark: str) -> None:
    """The borrower no longer wants the loan. An approval can be withdrawn until its contract is signed."""
    require(by, Ability.PREPARE)
    if not application.can_be_withdrawn:
        raise Refused(WRONG_STATE)
    if restriction := why_cannot_withdraw(by, application):
        raise Refused(restriction)
    move(application, (State(application.state),), state=State.WITHDRAWN, remark=_required(remark))
    stop_monitoring(application.reference)
    log(by, application, "withdrawn", Text("withdrawn: {why}", "zrušena: {why}").format(why=remark))


@transaction.atomic
def record_signature(by: User, application: Application, signed_on: date) -> None:
    """A contract that was signed in time keeps its approval alive, even if it is recorded only after the expiry."""
    require(by, Ability.PREPARE)
    if not application.is_unsigned_approval:
        raise Refused(WRONG_STATE)
    decision, today = application.decision, timezone.localdate()
    first, last = timezone.localdate(decision.decided_at), min(decision.valid_until or today, today)
    if not first <= signed_on <= last:
        raise FieldRefused("signed_on", SIGNED_OUT_OF_TIME % {"first": day(first), "last": day(last)})
    lock_exposure()
    stored_company(application.company_id, locked=True)
    move(application, (State.DECIDED, State.EXPIRED), state=State.DECIDED, signed_on=signed_on)
    # The watch may have stopped with the approval's expiry.
    monitor(decision)
    note_signature(application.reference)
    summary = Text("contract signed on {day}", "smlouva podepsána dne {day}").format(day=day(signed_on))
    company, alarms = application.company, [alarm.message for alarm in alarms_of(application.company)]
    if alarms:
        summary = _SIGNED_DESPITE.format(signed=summary, alarms=joined(alarms, " "))
    log(by, application, "signed", summary)
    settle_refinanced(company, application.reference, application.amount)
    add_granted_loans(by, company, application.reference, application.request.facilities, latest_period_end(company))


def monitor(decision: Decision) -> None:
    application = decision.application
    reference, address = application.reference, application.get_absolute_url()
    start_monitoring(
        application.company, reference, address, decision.appraisal, decision.covenants, decision.grade or None
    )


def expire_approvals() -> None:
    """Runs on a schedule: an approval lapses when its last day has passed without a contract."""
    unsigned = Application.objects.filter(state=State.DECIDED, signed_on=None)
    for application in unsigned.filter(decision__valid_until__lt=timezone.localdate()):
        # Somebody may have signed or withdrawn it in this very moment.
        with suppress(Refused), transaction.atomic():
            move(application, (State.DECIDED,), state=State.EXPIRED)
            stop_monitoring(application.reference)
            log(None, application, "expired", Text("the approval expired", "platnost schválení uplynula"))


def _required(remark: str) -> str:
    if not remark.strip():
        raise FieldRefused("remark", NO_REMARK)
    return remark.strip()
