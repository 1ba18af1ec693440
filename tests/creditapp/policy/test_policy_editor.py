from dataclasses import replace
from decimal import Decimal

import pytest
from django.core.exceptions import PermissionDenied

from analysis.lending import DEFAULT_POLICY
from analysis.stored import dump
from creditapp.applications.dossier import require_dossier
from creditapp.audit.models import Event
from creditapp.policy.models import PolicyVersion
from creditapp.policy.versions import current_version, publish
from tests.analysis.lending.test_stored_keys import RELEASED_RULES
from tests.support import loans
from tests.support.words import words_of


@pytest.fixture
def publish_with(client_of, administrator):
    """Posts the editor as it was first opened, with some fields typed over."""
    browser = client_of(administrator)
    editor = browser.get("/policy/edit/").context["editor"]
    return lambda typed: words_of(browser.post("/policy/edit/", shown_in(editor) | typed, follow=True))


def shown_in(editor):
    forms = (editor.approval, *editor.rules, editor.stresses, editor.allowances, editor.haircuts)
    return {
        one.html_name: one.value()
        for form in forms
        for one in form
        if one.value() not in (None, "") and one.value() is not False
    }


def released_policy(author=None):
    """The first release's rules, stored as it stored them."""
    rules = tuple(one for one in DEFAULT_POLICY.rules if one.key in RELEASED_RULES.split())
    stored = {name: value for name, value in dump(replace(DEFAULT_POLICY, rules=rules)).items() if name != "allowances"}
    return PolicyVersion.objects.create(number=1, policy_data=stored, author=author)


@pytest.mark.postgresql
def test_untouched_starting_values_are_followed_by_the_new_ones_once(client_of, administrator):
    first = released_policy()
    assert [(current_version().number, current_version().policy) for _ in range(2)] == [(2, DEFAULT_POLICY)] * 2
    assert PolicyVersion.objects.get(number=1).policy == first.policy
    assert Event.objects.get(action="policy.published").details["version"] == 2
    assert "New rules" not in words_of(client_of(administrator).get("/policy/"))


def test_edited_policy_is_kept_until_its_administrator_switches_the_new_rules_on(client_of, administrator, auditor):
    edited, browser = released_policy(administrator), client_of(administrator)
    assert current_version() == edited
    assert "Request / tangible net worth (1.00): refer" in words_of(browser.get("/policy/"))
    assert "New rules" not in words_of(client_of(auditor).get("/policy/"))
    assert "net_worth-enabled" not in shown_in(browser.get("/policy/edit/").context["editor"])
    offered = shown_in(browser.get("/policy/edit/?new_rules").context["editor"])
    assert "New rules" not in words_of(browser.post("/policy/edit/?new_rules", offered, follow=True))
    policy = current_version().policy
    assert (set(policy.rules), policy.allowances) == (set(DEFAULT_POLICY.rules), DEFAULT_POLICY.allowances)


def test_an_untouched_form_publishes_nothing(publish_with):
    assert "Nothing differs" in publish_with({})
    assert current_version().policy == DEFAULT_POLICY


@pytest.mark.postgresql
def test_a_change_makes_a_version_and_keeps_the_old_one(publish_with, client_of, auditor):
    page = publish_with({"cover_target-limit": "1,4", "haircut-real_estate": "35", "note": "Board, May"})
    assert "Debt service cover, target: 1.25 · Refer → 1.40 · Refer" in page
    assert "Real estate: 30.0 % → 35.0 %" in page
    assert current_version().policy.limit("cover_target") == Decimal("1.4")
    assert "Version 1 is no longer in force" in words_of(client_of(auditor).get("/policy/1/"))
    assert Event.objects.get(action="policy.published").details["note"] == "Board, May"


def test_a_new_version_applies_to_undecided_applications(publish_with, analyst):
    application = loans.drafted(analyst, loans.thesis_company())
    assert require_dossier(application).appraisal.recommendation == "approve_with_conditions"
    publish_with({"register_check-outcome": "refer"})
    assert require_dossier(application).appraisal.recommendation == "refer"


@pytest.mark.parametrize(
    "typed",
    [
        {"cover_target-limit": "-1"},
        {"haircut-shares": "101"},
        {"sales_fall": "120"},
        {"equity_ratio-limit": "101"},
        {"cash_multiple": "-1"},
    ],
)
def test_a_value_out_of_range_is_refused(publish_with, typed):
    assert "Enter a value from" in publish_with(typed)
    assert current_version().number == 1


@pytest.mark.postgresql
def test_of_two_editors_the_second_is_told(publish_with):
    publish_with({"approval_valid_days": "60"})
    assert "Somebody published another version" in publish_with({"approval_valid_days": "30"})
    assert current_version().approval_valid_days == 60


def test_only_an_administrator_publishes(client_of, approver):
    assert client_of(approver).get("/policy/edit/").status_code == 403
    with pytest.raises(PermissionDenied):
        publish(approver, DEFAULT_POLICY, based_on=1, four_eyes=False, approval_valid_days=90)
