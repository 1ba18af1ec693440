"""Asking the registers, and what their answers change."""

from collections.abc import Callable
from dataclasses import replace
from datetime import date

from django.conf import settings
from django.db import transaction
from django.utils import timezone

from analysis.lending import OPEN_PROCEEDINGS, InsolvencyStatus, Stage
from analysis.stored import dump, to_json
from analysis.text import Text
from creditapp.accounts.models import User
from creditapp.audit.trail import record
from creditapp.companies.models import Company
from creditapp.jobs.models import Job
from creditapp.registers.actions import NO_ICO, SWITCHED_OFF, add_entry
from creditapp.registers.ares import find_subject
from creditapp.registers.budget import Budget
from creditapp.registers.isir import Proceedings, find_proceedings
from creditapp.registers.models import Lookup, RegisterSource
from creditapp.registers.status import IN_LIQUIDATION, entries_of
from creditapp.registers.transport import NotChecked

MILDEST_FIRST = (Stage.ENDED, Stage.PETITION, Stage.REORGANISATION, Stage.INSOLVENT, Stage.BANKRUPTCY)
# Takes the new answer, and whether it differs from the last one.
Consequence = Callable[[User | None, Lookup, bool], None]


def run_lookup_job(job: Job) -> None:
    company = Company.objects.filter(pk=job.arguments["company_id"]).first()
    if company:
        job.report_progress(0, 2, Text("Asking the insolvency register", "Probíhá dotaz do insolvenčního rejstříku"))
        look_up_isir(job.created_by, company)
        job.report_progress(1, 2, Text("Asking ARES", "Probíhá dotaz do ARES"))
        _look_up(job.created_by, company, RegisterSource.ARES, find_subject, _follow_ares)


def look_up_isir(by: User | None, company: Company) -> bool:
    """Whether the register answered."""
    return _look_up(by, company, RegisterSource.ISIR, find_proceedings, _follow_isir)


def _look_up(
    by: User | None,
    company: Company,
    register: RegisterSource,
    ask: Callable[[str, Budget], object],
    follow: Consequence,
) -> bool:
    answer, failure = None, None
    try:
        if not settings.REGISTER_LOOKUPS or not company.ico:
            raise NotChecked(SWITCHED_OFF if company.ico else NO_ICO)
        answer = ask(company.ico, Budget(register))
    except NotChecked as error:
        failure = error.reason
    with transaction.atomic():
        lookup, _ = Lookup.objects.select_for_update().get_or_create(
            company=company, register=register, ico=company.ico
        )
        lookup.company, lookup.failure, lookup.tried_at = company, failure, timezone.now()
        changed = failure is None and _meaning(answer) != _meaning(lookup.read_answer())
        if failure is None:
            lookup.answer, lookup.answered_at, lookup.asked_by = _answer_data(answer), lookup.tried_at, by
            follow(by, lookup, changed)
        lookup.save()
        # A nightly look-up that finds nothing new would only bury the trail.
        if by or changed:
            _audit(by, lookup)
    return failure is None


def _meaning(answer: object) -> object:
    """A stored answer may lack `is_current`, and learning that is no news unless it changes the stage."""
    return [(replace(case, is_current=None), case.stage) for case in answer] if isinstance(answer, tuple) else answer


def _answer_data(answer: object) -> object:
    return [dump(case) for case in answer] if isinstance(answer, tuple) else answer and dump(answer)


def _audit(by: User | None, lookup: Lookup) -> None:
    summary = Text("Looked the company up in {register}", "Společnost vyhledána v {register}")
    if lookup.failure:
        summary = Text("{register} not checked. {why}", "{register} neověřen. {why}")
    details = {"ico": lookup.ico, "answer": None if lookup.failure else to_json(lookup.read_answer())}
    summary = summary.format(register=lookup.register.upper(), why=lookup.failure)
    record(by, "register.looked_up", summary, company_id=lookup.company_id, details=details)


def _follow_ares(by: User | None, lookup: Lookup, _changed: bool) -> None:
    latest = entries_of(lookup.company).first()
    already = latest and latest.stage in (Stage.LIQUIDATION, Stage.BANKRUPTCY)
    if lookup.subject and IN_LIQUIDATION.search(lookup.subject.name) and not already:
        add_entry(by, lookup.company, InsolvencyStatus(Stage.LIQUIDATION), RegisterSource.ARES)


def _follow_isir(by: User | None, lookup: Lookup, changed: bool) -> None:
    latest = entries_of(lookup.company).first()
    current = latest.stage if latest else Stage.NONE
    worst = max(lookup.proceedings, key=_weight, default=None)
    if worst is None:
        # Silence ends only what this register had itself reported; it does not overrule a person.
        if latest and latest.source == RegisterSource.ISIR and _replaces(Stage.ENDED, current, changed):
            add_entry(
                by, lookup.company, InsolvencyStatus(Stage.ENDED), RegisterSource.ISIR, case_number=latest.case_number
            )
        return
    is_known = latest and (latest.stage, latest.case_number) == (worst.stage, worst.case_number)
    # An old case that has ended says nothing about newer proceedings that a person entered.
    is_other_case = latest and latest.source == RegisterSource.HAND and latest.case_number != worst.case_number
    if worst.stage is Stage.ENDED and current in OPEN_PROCEEDINGS and is_other_case:
        return
    if not is_known and _replaces(worst.stage, current, changed):
        status = InsolvencyStatus(worst.stage, worst.since)
        add_entry(by, lookup.company, status, RegisterSource.ISIR, case_number=worst.case_number)


def _weight(proceedings: Proceedings) -> tuple[int, date]:
    """Of ended cases the latest matters, and one without a date may be the latest."""
    return MILDEST_FIRST.index(proceedings.stage), proceedings.since or date.max


def _replaces(found: Stage, current: Stage, changed: bool) -> bool:
    """An entry by hand may know more than the register, but cannot hide open proceedings."""
    if current is Stage.LIQUIDATION:
        return found is Stage.BANKRUPTCY
    if found is Stage.ENDED:
        return changed and current not in (Stage.REORGANISED, Stage.BANKRUPTCY)
    return changed or current not in OPEN_PROCEEDINGS
