"""A page that was opened before somebody else saved."""

from datetime import date
from decimal import Decimal

import pytest

from analysis.lending import InsolvencyStatus, RecoveryAssumptions, Stage
from analysis.scoring.argenti import QUESTIONS
from creditapp.inputs.argenti.answers import save_answers, stored_answers
from creditapp.inputs.changes import enter_figures
from creditapp.inputs.stored import entered_figures
from creditapp.registers.actions import enter_status, save_recovery_assumptions
from creditapp.registers.outlook import assumed_for
from creditapp.registers.status import insolvency_status
from tests.support.forms import form_with
from tests.support.words import words_of

END = date(2024, 12, 31)


@pytest.fixture
def browser(client_of, analyst):
    return client_of(analyst)


def test_argentis_form_comes_back_with_both_peoples_answers(browser, approver, company):
    path, (mine, theirs) = f"/companies/{company.pk}/models/argenti/", (each.key for each in QUESTIONS[:2])
    stale = form_with(browser.get(path), mine) | {mine: "no"}
    save_answers(approver, company, {theirs: True})
    refused = browser.post(path, stale)
    assert f"Now stored: {QUESTIONS[1].statement}: True." in words_of(refused)
    assert browser.post(path, stale).status_code == 200
    assert stored_answers(company) == {theirs: True}
    browser.post(path, form_with(refused, mine))
    assert stored_answers(company) == {mine: False, theirs: True}


def test_recovery_assumptions_are_not_put_back(browser, approver, firm):
    path = f"/companies/{firm.pk}/insolvency/"
    stale = form_with(browser.get(path), "priority_claims") | {"priority_claims": "7"}
    save_recovery_assumptions(approver, firm, RecoveryAssumptions(pledged=(), secured_claims=Decimal(1500)))
    refused = browser.post(path + "recovery/", stale)
    assert assumed_for(firm).recovery.priority_claims == 0
    browser.post(path + "recovery/", form_with(refused, "priority_claims"))
    stored = assumed_for(firm).recovery
    assert (stored.pledged, stored.secured_claims, stored.priority_claims) == ((), 1500, 7)


def test_an_old_tab_does_not_undo_a_bankruptcy(browser, approver, firm):
    path = f"/companies/{firm.pk}/insolvency/"
    stale = form_with(browser.get(path), "case_number") | {"note": "Asked the owner."}
    enter_status(approver, firm, InsolvencyStatus(Stage.BANKRUPTCY))
    assert "Stage: Bankruptcy" in words_of(browser.post(path + "stage/", stale))
    assert insolvency_status(firm).stage is Stage.BANKRUPTCY


def test_an_entry_in_the_same_cell_of_the_grid_is_refused_once(browser, approver, firm):
    path, cell = f"/companies/{firm.pk}/inputs/", f"employees-{END}"
    stale = form_with(browser.get(path), cell) | {cell: "12"}
    enter_figures(approver, firm, {END: {"employees": Decimal(9)}})
    refused = browser.post(path, stale)
    assert "meanwhile saved 9 here" in refused.text
    assert entered_figures(firm) == {END: {"employees": 9}}
    browser.post(path, form_with(refused, cell))
    assert entered_figures(firm) == {END: {"employees": 12}}


@pytest.mark.parametrize(
    ("page", "action", "field"),
    [
        ("models/argenti/", "models/argenti/", QUESTIONS[0].key),
        ("industry/choice/", "industry/choice/", "peers"),
        ("insolvency/", "insolvency/recovery/", "priority_claims"),
        ("insolvency/", "insolvency/reorganisation/", "law_on"),
    ],
)
def test_a_fresh_form_is_saved_and_a_mangled_guard_is_refused(browser, borrower, page, action, field):
    base = f"/companies/{borrower.pk}/"
    sent = form_with(browser.get(base + page), field)
    assert sent["stored_values"]
    for mangled in ("", "[1]", '{"law_on": 5}'):
        assert "Nothing was saved" in browser.post(base + action, sent | {"stored_values": mangled}).text
    assert browser.post(base + action, sent).status_code == 302
