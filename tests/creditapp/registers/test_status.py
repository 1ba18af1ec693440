"""A company's stage, from look-ups and from entries by hand."""

from datetime import date, timedelta

import pytest
from django.core.exceptions import PermissionDenied
from django.utils import timezone

from analysis.lending import InsolvencyStatus, Stage
from analysis.text import RefusedField, RefusedInput
from creditapp.audit.models import Event
from creditapp.registers.actions import adopt_details, enter_status, request_lookup
from creditapp.registers.models import Lookup
from creditapp.registers.status import insolvency_status
from tests.support.registers import ISIR, activity_path, case, isir_answer, subject, subject_path

LONG_AGO = date(2024, 5, 1)


@pytest.fixture
def look_up(analyst, company, registers, run_jobs):
    def look_up_with(reply):
        registers.answer(ISIR, reply)
        request_lookup(analyst, company)
        run_jobs()
        return insolvency_status(company)

    return look_up_with


def test_company_nobody_has_looked_up_is_not_checked(company):
    assert insolvency_status(company) == InsolvencyStatus(Stage.NONE, checked_on=None)


def test_no_record_is_a_check_of_today_and_is_audited(look_up):
    assert look_up(isir_answer()) == InsolvencyStatus(checked_on=timezone.localdate())
    assert Event.objects.filter(action="register.looked_up").count() == 2


def test_failed_look_up_is_no_check_even_if_ares_answers(look_up, registers):
    registers.answer(subject_path(), subject())
    assert look_up((503, "")).checked_on is None


@pytest.mark.postgresql
def test_failed_look_up_neither_renews_nor_clears_what_was_known(look_up):
    look_up(isir_answer(case("KONKURS")))
    Lookup.objects.update(answered_at=timezone.now() - timedelta(days=90))
    status = look_up((503, ""))
    assert status.stage is Stage.BANKRUPTCY
    assert status.checked_on < timezone.localdate() - timedelta(days=88)


@pytest.mark.postgresql
def test_gravest_of_several_cases_stands_and_a_second_look_adds_nothing(look_up, company):
    answer = isir_answer(case("ODSKRTNUTA", 1), case("ÚPADEK", 2, since=LONG_AGO), case("NEVYRIZENA", 3))
    look_up(answer)
    assert look_up(answer) == InsolvencyStatus(Stage.INSOLVENT, LONG_AGO, timezone.localdate())
    assert company.stage_entries.get().case_number == "7 INS 2/2024"


def test_stage_follows_the_proceedings_to_their_end(look_up):
    answers = [[case("NEVYRIZENA")], [case("ÚPADEK")], [case("REORGANIZ")], []]
    stages = [look_up(isir_answer(*cases)).stage for cases in answers]
    assert stages == [Stage.PETITION, Stage.INSOLVENT, Stage.REORGANISATION, Stage.ENDED]


@pytest.mark.parametrize("answer", [isir_answer(), isir_answer(case("ODSKRTNUTA"))], ids=["silence", "an old case"])
def test_register_does_not_overrule_a_petition_that_a_person_knows_of(look_up, analyst, company, answer):
    enter_status(analyst, company, InsolvencyStatus(Stage.PETITION))
    assert look_up(answer).stage is Stage.PETITION


def test_person_can_say_how_ended_proceedings_ended(look_up, analyst, company):
    answer = isir_answer(case("PRAVOMOCNA", until=LONG_AGO))
    look_up(answer)
    enter_status(analyst, company, InsolvencyStatus(Stage.REORGANISED, LONG_AGO))
    assert look_up(answer).stage is Stage.REORGANISED


def test_open_proceedings_are_cleared_only_with_a_reason_and_a_new_check_and_come_back(look_up, analyst, company):
    answer, checked = isir_answer(case("NEVYRIZENA")), InsolvencyStatus(checked_on=timezone.localdate())
    look_up(answer)
    for field, status, note in (("note", checked, " "), ("checked_on", InsolvencyStatus(), "Vexatious petition")):
        with pytest.raises(RefusedField) as refusal:
            enter_status(analyst, company, status, note=note)
        assert refusal.value.field == field
    enter_status(analyst, company, checked, note="Vexatious petition")
    assert insolvency_status(company) == checked
    assert look_up(answer).stage is Stage.PETITION


@pytest.mark.postgresql
def test_check_of_one_ico_does_not_vouch_for_another(look_up, analyst, company):
    look_up(isir_answer())
    enter_status(analyst, company, InsolvencyStatus(checked_on=LONG_AGO))
    company.ico = "87654321"
    assert insolvency_status(company).checked_on is None


def test_liquidation_shows_in_the_name(look_up, registers, company):
    registers.answer(subject_path(), subject('Vzor s.r.o. "v likvidaci"'))
    assert look_up(isir_answer()).stage is Stage.LIQUIDATION
    company.stage_entries.all().delete()
    company.name = "Vzor s.r.o., V LIKVIDACI"
    assert insolvency_status(company).stage is Stage.LIQUIDATION


def test_details_from_ares_change_the_company_only_when_adopted(look_up, registers, analyst, company):
    registers.answer(subject_path(), subject())
    registers.answer(activity_path(), '{"zaznamy": [{"czNacePrevazujici2008": "25620"}]}')
    look_up(isir_answer())
    company.refresh_from_db()
    assert company.name == "Vzor s.r.o."
    adopt_details(analyst, company)
    company.refresh_from_db()
    assert (company.name, company.seat, company.nace[:4]) == ("Vzor a syn s.r.o.", "Dlouhá 1, 11000 Praha", "2562")


def test_switched_off_nothing_is_sent_even_by_a_job_already_queued(settings, registers, analyst, company, run_jobs):
    request_lookup(analyst, company)
    settings.REGISTER_LOOKUPS = False
    run_jobs()
    with pytest.raises(RefusedInput, match="switched off"):
        request_lookup(analyst, company)
    assert not registers.requests
    assert insolvency_status(company).checked_on is None


@pytest.mark.postgresql
def test_look_up_needs_an_ico_and_the_right_to_prepare_and_is_queued_once(analyst, auditor, company):
    assert request_lookup(analyst, company) == request_lookup(analyst, company)
    with pytest.raises(PermissionDenied):
        request_lookup(auditor, company)
    company.ico = ""
    with pytest.raises(RefusedInput, match="IČO"):
        request_lookup(analyst, company)
