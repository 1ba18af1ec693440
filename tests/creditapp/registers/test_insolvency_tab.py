from datetime import date, timedelta
from decimal import Decimal

import pytest
from django.urls import reverse
from django.utils import timezone

from analysis.lending import InsolvencyStatus, Stage
from creditapp.companies.changes import save_company
from creditapp.companies.models import Company
from creditapp.registers.actions import enter_status
from creditapp.registers.outlook import assumed_for
from creditapp.registers.status import insolvency_status
from tests.analysis.lending.companies import MICRO, NEGATIVE_EQUITY
from tests.support.registers import ISIR, case, isir_answer, subject, subject_path
from tests.support.stored_statements import file_statements

CLASSES = ("fixed_assets", "inventories", "receivables", "cash", "other", "costs")
HAIRCUTS = {f"{route}_{name}": "0" for route in ("bankruptcy", "reorganisation") for name in CLASSES}


def url(name, company):
    return reverse(f"company_pages:{name}", args=[company.pk])


@pytest.fixture
def browsing(client_of, analyst):
    return client_of(analyst)


def test_company_without_anything_is_not_called_clean(browsing, company):
    page = browsing.get(url("insolvency", company))
    assert "has not been checked" in page.text
    assert "not legal advice" in page.text
    assert page.context["tone"] == "watch"


def test_check_by_hand_goes_stale(browsing, company):
    for days, is_old in ((31, True), (30, False)):
        checked = {"stage": "none", "checked_on": timezone.localdate() - timedelta(days)}
        page = browsing.post(url("enter_status", company), checked, follow=True)
        assert "No insolvency proceedings on" in page.text
        assert ("is old; check it again" in page.text) is is_old


@pytest.mark.parametrize(
    ("field", "typed"), [("since", "2024-02-30"), ("since", "2999-01-01"), ("checked_on", "2999-01-01"), ("stage", "")]
)
def test_bad_entry_is_answered_beside_its_field_and_the_rest_is_kept(browsing, company, field, typed):
    page = browsing.post(url("enter_status", company), {"stage": "petition", "note": "From the court", field: typed})
    assert list(page.context["status_form"].errors) == [field]
    assert "From the court" in page.text
    assert insolvency_status(company).stage is Stage.NONE


def test_empty_entry_is_not_taken_for_a_check(browsing, company):
    page = browsing.post(url("enter_status", company), {"stage": "none"})
    assert list(page.context["status_form"].errors) == ["checked_on"]


def test_look_up_shows_progress_then_the_case_with_the_registers_words_as_text(browsing, company, registers, run_jobs):
    registers.answer(ISIR, isir_answer(case("ÚPADEK", since="2024-03-10")))
    registers.answer(subject_path(), subject("<b>Vzor</b>"))
    assert "<progress" in browsing.post(url("look_up", company), follow=True).text
    run_jobs()
    page = browsing.get(url("insolvency", company))
    assert page.context["tone"] == "bad"
    assert all(words in page.text for words in ("Declared insolvent", "7 INS 123/2024", "&lt;b&gt;Vzor"))


def test_unreachable_isir_is_said_to_be_and_the_flag_in_ares_is_passed_on(browsing, company, registers, run_jobs):
    registers.answer(ISIR, (503, ""))
    registers.answer(subject_path(), subject(flag="AKTIVNI"))
    browsing.post(url("look_up", company))
    run_jobs()
    page = browsing.get(url("insolvency", company)).text
    assert all(words in page for words in ("has not been checked", "HTTP 503", "ARES marks the company"))


def test_switched_off_the_page_offers_only_entry_by_hand(browsing, company, settings):
    settings.REGISTER_LOOKUPS = False
    page = browsing.get(url("insolvency", company)).text
    assert url("look_up", company) not in page
    assert url("enter_status", company) in page


def test_signs_and_what_could_not_be_tested_are_listed_in_czech_too(client_of, analyst, company):
    file_statements(company, NEGATIVE_EQUITY)
    enter_status(analyst, company, InsolvencyStatus(checked_on=timezone.localdate()))
    page = client_of(analyst, "cs").get(url("insolvency", company))
    assert "Vlastní kapitál je záporný" in page.text
    assert "neověřeno: závazky po splatnosti" in page.text
    assert page.context["tone"] == "watch"


def test_micro_balance_sheet_without_signs_is_not_shown_as_good(browsing, analyst, company):
    file_statements(company, MICRO)
    enter_status(analyst, company, InsolvencyStatus(checked_on=timezone.localdate()))
    page = browsing.get(url("insolvency", company))
    assert page.context["tone"] == "watch"
    assert "enter the secured claims" in page.text


def test_date_of_the_petition_chooses_the_law(browsing, company):
    company.employees = 60
    company.save()
    for law_on, eligible in (("2014-01-01", True), ("2013-12-31", None)):
        page = browsing.post(url("debtor", company), {"law_on": law_on}, follow=True)
        assert page.context["outlook"].eligibility.eligible is eligible
    assert assumed_for(company).law_on == date(2013, 12, 31)


def test_haircuts_are_edited_as_typed_and_change_the_estimate(browsing, company):
    file_statements(company, NEGATIVE_EQUITY)
    typed = HAIRCUTS | {"bankruptcy_fixed_assets": "62,5", "secured_claims": "200 000,50", "pledged": ["fixed_assets"]}
    recovery = browsing.post(url("recovery", company), typed, follow=True).context["outlook"].recovery
    assert (recovery.bankruptcy.proceeds, recovery.reorganisation.proceeds) == (750_000, 1_000_000)
    assert recovery.bankruptcy.secured.claims == Decimal("200000.50")


@pytest.mark.parametrize(
    ("action", "field", "typed"),
    [
        ("recovery", "bankruptcy_cash", "101"),
        ("recovery", "reorganisation_costs", ""),
        ("recovery", "priority_claims", "-1"),
        ("debtor", "secured_support", "120"),
        ("debtor", "law_on", "0001-01-01"),
    ],
)
def test_impossible_assumption_is_answered_beside_its_field(browsing, company, action, field, typed):
    page = browsing.post(url(action, company), HAIRCUTS | {field: typed})
    assert list(page.context[f"{action}_form"].errors) == [field]


def test_auditor_reads_and_changes_nothing(client_of, auditor, company):
    reading = client_of(auditor)
    assert reading.get(url("insolvency", company)).status_code == 200
    actions = ("enter_status", "debtor", "recovery", "look_up", "adopt")
    assert {reading.post(url(name, company), {"stage": "none"}).status_code for name in actions} == {403}
    assert {reading.get(url(name, company)).status_code for name in actions} == {405}


def test_ares_offers_a_new_companys_details_unasked_and_changes_nothing(browsing, analyst, registers, run_jobs):
    registers.answer(subject_path(), subject())
    company = save_company(analyst, Company(name="Vzor", ico="01234567"))
    run_jobs()
    assert "Dlouhá 1, 11000 Praha" in browsing.get(url("overview", company)).text
    assert Company.objects.values_list("name", "seat").get() == ("Vzor", "")

    browsing.post(url("adopt", company))
    assert Company.objects.values_list("name", "seat").get() == ("Vzor a syn s.r.o.", "Dlouhá 1, 11000 Praha")
    assert "Use these details" not in browsing.get(url("overview", company)).text
