"""The headline risk of an application: a proposed grade, and what happens to the company afterwards."""

import pytest

from analysis.lending import Stage
from analysis.text import Text
from creditapp.applications.dossier import require_dossier
from creditapp.audit.models import Event
from creditapp.monitoring.models import Alert
from creditapp.registers.models import RegisterSource
from tests.support import loans
from tests.support.api import Caller
from tests.support.forms import form_with
from tests.support.words import pages_of, words_of

PROPOSAL = {"grade": "E", "reason": "Its only customer is leaving."}
REFUSAL = {"outcome": "decline", "reasons": "Too risky.", "override_reason": "The customer."}


@pytest.mark.slow
@pytest.mark.parametrize(("answer", "ruled", "is_high"), [("yes", "accepted", True), ("no", "rejected", False)])
def test_the_approver_rules_on_a_proposed_grade(analyst, approver, draft, client_of, answer, ruled, is_high):
    own, boss, address = client_of(analyst), client_of(approver), draft.get_absolute_url()
    statistical = require_dossier(draft).grade
    opened = form_with(own.get(address + "grade/"), "grade")
    assert "Say why the grade should differ" in words_of(own.post(address + "grade/", opened | {"grade": "E"}))
    own.post(address + "grade/", form_with(own.get(address + "grade/"), "grade") | PROPOSAL)
    draft.refresh_from_db()
    loans.submit(analyst, draft)

    page = boss.post(address + "decide/", form_with(boss.get(address + "decide/"), "reasons") | REFUSAL)
    assert "Say whether you accept the grade" in words_of(page)
    page = boss.post(address + "decide/", form_with(page, "reasons") | {"accepts_grade": answer}, follow=True)

    first_page = pages_of(boss.get(address + "verdict-en.pdf").getvalue())[0]
    for shown in (words_of(page), first_page):
        assert f"The approver {ruled} the analyst's grade E" in shown
        assert PROPOSAL["reason"] in shown
        assert ("High risk" in shown) is is_high
    appraisal = Caller(approver).get(f"applications/{draft.pk}/appraisal/")
    assert (appraisal["risk_grade"], appraisal["risk"]["grade"]) == (statistical, "E" if is_high else statistical)


@pytest.mark.postgresql
def test_the_api_proposes_a_grade_and_rules_on_it(analyst, approver, draft, untypeset):
    api, boss, path = Caller(analyst), Caller(approver), f"applications/{draft.pk}/"
    assert api.patch(path, version=1, proposed_grade=PROPOSAL)["proposed_grade"] == PROPOSAL
    api.post(path + "submit/", version=2)
    ruling = REFUSAL | {"seen": boss.get(path + "appraisal/")["fingerprint"]}
    assert list(boss.post(path + "decision/", 400, **ruling)["error"]["fields"]) == ["accepts_grade"]
    decision = boss.post(path + "decision/", 201, accepts_grade=True, **ruling)
    assert (decision["proposed_grade"], decision["accepts_grade"]) == ("E", True)


def test_an_open_breach_reaches_the_appraisal_and_a_closed_one_does_not(draft):
    alert = draft.company.alerts.create(kind=Alert.Kind.BREACH, key="cover", message=Text.same("Cover is 0.5."))
    assert require_dossier(draft).appraisal.request.open_breach
    Alert.objects.update(closed_at=alert.raised_at)
    assert not require_dossier(draft).appraisal.request.open_breach


def test_a_bankruptcy_after_the_approval_warns_before_the_contract(analyst, approver, waiting, client_of, untypeset):
    decision = loans.rule(approver, waiting)
    waiting.company.stage_entries.create(stage_key=Stage.BANKRUPTCY, source=RegisterSource.HAND)
    browser, address = client_of(analyst), waiting.get_absolute_url()
    assert "The company today: Bankruptcy." in words_of(browser.get(address))
    assert Caller(analyst).get(f"applications/{waiting.pk}/")["alarms"] == ["Bankruptcy."]
    assert decision.risk.headline.flags == ()

    page = browser.post(address + "sign/", form_with(browser.get(address + "sign/"), "signed_on"))
    waiting.refresh_from_db()
    assert ("Confirm that you know of it" in words_of(page), waiting.signed_on) == (True, None)
    browser.post(address + "sign/", form_with(page, "signed_on") | {"is_aware": "on"})
    assert "recorded despite this: Bankruptcy." in Event.objects.get(action="application.signed").summary.en
