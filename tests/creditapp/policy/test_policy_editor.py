from decimal import Decimal

import pytest
from django.core.exceptions import PermissionDenied

from analysis.lending import DEFAULT_POLICY
from creditapp.applications.dossier import require_dossier
from creditapp.audit.models import Event
from creditapp.policy.versions import current_version, publish
from tests.support import loans
from tests.support.words import words_of


@pytest.fixture
def publish_with(client_of, administrator):
    """Posts the editor as it was first opened, with some fields typed over."""
    browser = client_of(administrator)
    editor = browser.get("/policy/edit/").context["editor"]
    fields = [field for form in (editor.approval, *editor.rules, editor.stresses, editor.haircuts) for field in form]
    shown = {field.html_name: field.value() for field in fields if field.value()}
    return lambda typed: words_of(browser.post("/policy/edit/", shown | typed, follow=True))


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
    publish_with({"register_check-enabled": ""})
    assert require_dossier(application).appraisal.recommendation == "approve"


@pytest.mark.parametrize(
    "typed",
    [{"cover_target-limit": "-1"}, {"haircut-shares": "101"}, {"sales_fall": "120"}, {"equity_ratio-limit": "101"}],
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
