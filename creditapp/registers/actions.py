"""What a person does on the Insolvency tab."""

from datetime import date

from django.conf import settings
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext_lazy

from analysis.lending import OPEN_PROCEEDINGS, DebtorFacts, InsolvencyStatus, RecoveryAssumptions, Stage
from analysis.lending.loans import require_date
from analysis.stored import dump, to_json
from analysis.text import RefusedInput, Text, day, joined
from creditapp.accounts.models import User
from creditapp.accounts.permissions import Ability, require
from creditapp.audit.changes import Change, form_differences
from creditapp.audit.trail import record
from creditapp.companies.changes import figures_changed, save_company
from creditapp.companies.models import Company
from creditapp.jobs.models import Job, Queue
from creditapp.jobs.queueing import enqueue
from creditapp.registers.forms import DebtorForm, RecoveryForm, StatusForm
from creditapp.registers.models import RegisterSource, Scenario, StageEntry
from creditapp.registers.outlook import assumed_for
from creditapp.registers.status import insolvency_status, lookup_of
from creditapp.ui.record_forms import values_of
from creditapp.ui.refusals import FieldRefused, Refused

LOOKUP_JOB = "look_up_registers"
SWITCHED_OFF = Text(
    "Register look-ups are switched off; check the register yourself and enter the result by hand.",
    "Dotazy do rejstříků jsou vypnuty; ověřte rejstřík sami a výsledek zadejte ručně.",
)
NO_ICO = Text("Enter the company's IČO first.", "Nejprve zadejte IČO společnosti.")
NO_SUBJECT = gettext_lazy("Look the company up in ARES first.")
IN_THE_FUTURE = gettext_lazy("The date must not be in the future.")
NEEDS_A_NOTE = gettext_lazy("Say why the stage recorded so far no longer applies.")
NOTHING_TO_RECORD = gettext_lazy("Enter the day of your check, or choose a stage.")
REGISTER_DISAGREES = gettext_lazy("On %(on)s the register showed open proceedings; check it again and enter the date.")
NAME_LENGTH = 255


@transaction.atomic
def enter_status(
    by: User, company: Company, status: InsolvencyStatus, *, case_number: str = "", note: str = ""
) -> StageEntry:
    require(by, Ability.PREPARE)
    for field, entered in (("since", status.since), ("checked_on", status.checked_on)):
        require_date(field, entered)
        if entered and entered > timezone.localdate():
            raise FieldRefused(field, IN_THE_FUTURE)
    if status.stage is Stage.NONE and insolvency_status(company).stage is not Stage.NONE and not note.strip():
        raise FieldRefused("note", NEEDS_A_NOTE)
    if status.stage is Stage.NONE and not (status.checked_on or note.strip()):
        raise FieldRefused("checked_on", NOTHING_TO_RECORD)
    if status.stage not in (*OPEN_PROCEEDINGS, Stage.LIQUIDATION):
        _require_later_check(company, status)
    return add_entry(by, company, status, RegisterSource.HAND, case_number=case_number, note=note)


def _require_later_check(company: Company, status: InsolvencyStatus) -> None:
    """Otherwise the look-up that found the proceedings would count as a check that found none."""
    isir = lookup_of(company, RegisterSource.ISIR)
    if isir and isir.answered_at and any(one.stage in OPEN_PROCEEDINGS for one in isir.proceedings):
        found_on = timezone.localdate(isir.answered_at)
        if status.checked_on is None or status.checked_on < found_on:
            raise FieldRefused("checked_on", REGISTER_DISAGREES % {"on": day(found_on)})


def add_entry(
    by: User | None,
    company: Company,
    status: InsolvencyStatus,
    source: RegisterSource,
    *,
    case_number: str = "",
    note: str = "",
) -> StageEntry:
    earlier = insolvency_status(company)
    entry = StageEntry.objects.create(
        company=company,
        ico=company.ico,
        stage_key=status.stage,
        since=None if status.stage is Stage.NONE else status.since,
        checked_on=status.checked_on,
        case_number=case_number[:60],
        note=note,
        source=source,
        created_by=by,
    )
    parts = [Text("Insolvency stage: {stage}", "Insolvenční stav: {stage}").format(stage=status.wording)]
    if status.checked_on:
        parts.append(Text("register checked on {on}", "rejstřík ověřen {on}").format(on=day(status.checked_on)))
    details = {**to_json(status), "source": source, "case_number": case_number, "note": note}
    stages = [{"stage": each.wording} for each in (earlier, status)]
    changes = form_differences(stages[0], stages[1], StatusForm.base_fields)
    record(by, "insolvency.recorded", joined(parts, "; "), company_id=company.pk, details=details, changes=changes)
    enqueue("watch_company", {"company_id": company.pk})
    return entry


@transaction.atomic
def request_lookup(by: User, company: Company) -> Job:
    require(by, Ability.PREPARE)
    if not settings.REGISTER_LOOKUPS:
        raise RefusedInput(SWITCHED_OFF)
    if not company.ico:
        raise RefusedInput(NO_ICO)
    # A register that hangs must not hold up the short jobs.
    return lookup_under_way(company) or enqueue(LOOKUP_JOB, {"company_id": company.pk}, by=by, queue=Queue.BULK)


def lookup_under_way(company: Company) -> Job | None:
    unfinished = Job.objects.filter(kind=LOOKUP_JOB, state__in=(Job.State.WAITING, Job.State.RUNNING))
    return unfinished.filter(arguments__company_id=company.pk).first()


def adopt_details(by: User, company: Company) -> Company:
    """Take name, seat and main activity from ARES. What ARES left out stays as it is."""
    require(by, Ability.PREPARE)
    lookup = lookup_of(company, RegisterSource.ARES)
    if not (subject := lookup and lookup.subject):
        raise Refused(NO_SUBJECT)
    company.name = subject.name[:NAME_LENGTH] or company.name
    company.seat = subject.seat[:NAME_LENGTH] or company.seat
    if subject.nace:
        company.nace, company.nace_edition = subject.nace, subject.nace_edition
    return save_company(by, company)


@transaction.atomic
def save_debtor_facts(by: User, company: Company, facts: DebtorFacts, law_on: date | None) -> None:
    summary = Text("Changed the facts for the reorganisation test", "Změněny údaje pro test přípustnosti reorganizace")
    stored = assumed_for(company)
    before, after = values_of(stored.debtor) | {"law_on": stored.law_on}, values_of(facts) | {"law_on": law_on}
    changes = form_differences(before, after, DebtorForm.base_fields)
    _save_scenario(by, company, summary, {"debtor": dump(facts), "law_on": law_on}, changes)


@transaction.atomic
def save_recovery_assumptions(by: User, company: Company, assumed: RecoveryAssumptions) -> None:
    summary = Text("Changed the assumptions on recovery", "Změněny předpoklady uspokojení věřitelů")
    old, new = (RecoveryForm(None, each) for each in (assumed_for(company).recovery, assumed))
    before, after = ({field.name: field.initial for field in form} for form in (old, new))
    _save_scenario(by, company, summary, {"recovery": dump(assumed)}, form_differences(before, after, new.fields))


def _save_scenario(by: User, company: Company, summary: Text, values: dict[str, object], changes: list[Change]) -> None:
    require(by, Ability.PREPARE)
    if not changes:
        return
    Scenario.objects.update_or_create(company=company, defaults=values)
    record(by, "insolvency.assumed", summary, company_id=company.pk, details=to_json(values), changes=changes)
    figures_changed(company)
