"""What release 0.1.0 stored still reads the same, whatever has changed since.

`shown_by_0.1.0/` holds what that release's own API and page showed of two decisions: the one in its backup, and one
with every kind of debt and collateral. Never regenerate them; add an upgrade (see `analysis.stored`).
"""

import json
from collections import Counter
from dataclasses import replace
from decimal import Decimal
from pathlib import Path

import pytest

from analysis.lending import (
    DEFAULT_POLICY,
    RULES,
    Baseline,
    Collateral,
    CollateralKind,
    Covenant,
    Loan,
    LoanRequest,
    Recommendation,
    RuleSetting,
)
from analysis.lending import policy as policy_module
from analysis.lending.reviews import review_periods
from analysis.peers.benchmark import PeerGroup
from analysis.stored import VERSION, load, load_text
from analysis.text import RefusedField, Text
from creditapp.applications.dossier import require_dossier
from creditapp.applications.drafting import revise
from creditapp.applications.models import Application
from creditapp.policy.forms import PolicyEditor
from creditapp.policy.models import PolicyVersion
from tests.analysis.lending import borrowers
from tests.support import loans
from tests.support.api import Caller
from tests.support.released import figures_in, released_rows, restore_decision
from tests.support.words import words_of

SHOWN = Path(__file__).parent / "shown_by_0.1.0"


def add_collateral_kind(monkeypatch):
    kind = str.__new__(CollateralKind, "patents")
    kind._name_, kind._value_, kind.label = "PATENTS", "patents", Text("Patents", "Patenty")
    monkeypatch.setattr(CollateralKind, "_member_names_", [*CollateralKind._member_names_, "PATENTS"])
    monkeypatch.setitem(CollateralKind._member_map_, "PATENTS", kind)
    monkeypatch.setitem(CollateralKind._value2member_map_, "patents", kind)
    with pytest.raises(RefusedField):
        replace(DEFAULT_POLICY)
    return kind


def add_rule(monkeypatch):
    monkeypatch.setitem(RULES, "sanctions", policy_module.PolicyRule("sanctions", Text.same("Sanctions")))
    rules = (*DEFAULT_POLICY.rules, RuleSetting("sanctions", Recommendation.DECLINE))
    monkeypatch.setattr(policy_module, "DEFAULT_POLICY", replace(DEFAULT_POLICY, rules=rules))


def retire_rule(monkeypatch):
    monkeypatch.setitem(policy_module.RETIRED_RULES, "register_check", RULES["register_check"])
    monkeypatch.delitem(RULES, "register_check")
    rules = tuple(setting for setting in policy_module.DEFAULT_POLICY.rules if setting.key in RULES)
    monkeypatch.setattr(policy_module, "DEFAULT_POLICY", replace(DEFAULT_POLICY, rules=rules))


def tighten_limits(monkeypatch):
    def refuse(_record):
        raise RefusedField("limit", Text.same("No longer allowed."))

    for kind in (Loan, LoanRequest, Collateral, Covenant, RuleSetting):
        monkeypatch.setattr(kind, "__post_init__", refuse)


CHANGES = [lambda _monkeypatch: None, add_collateral_kind, add_rule, retire_rule, tighten_limits]


def released_keys_of(now, released):
    """`now` without the keys that were added since."""
    if isinstance(released, dict):
        return {key: released_keys_of(now[key], value) for key, value in released.items()}
    if isinstance(released, list):
        return [released_keys_of(*pair) for pair in zip(now, released, strict=True)]
    return now


@pytest.mark.parametrize("change", CHANGES)
@pytest.mark.parametrize("name", ["backup", "secured"])
@pytest.mark.postgresql
def test_a_decision_shows_what_was_decided(name, change, approver, company, client_of, monkeypatch):
    released = json.loads((SHOWN / f"{name}.json").read_text(encoding="utf-8"))
    restore_decision(approver, company, **released["decision_row"])
    change(monkeypatch)
    api = Caller(approver)
    for route, answer in released["api"].items():
        assert released_keys_of(api.get(f"applications/1/{route}/"), answer) == answer
    page = words_of(client_of(approver).get("/applications/1/"))
    assert not Counter(released["page_figures"].split()) - Counter(figures_in(page))
    assert "Approved with conditions" in page
    assert "Earnings cover the debt." in page


@pytest.mark.parametrize("change", CHANGES)
def test_the_policy_a_draft_and_a_watched_loan_still_work(change, approver, borrower, client_of, monkeypatch):
    restore_decision(approver, borrower)
    change(monkeypatch)
    assert "Age of the insolvency register check" in words_of(client_of(approver).get("/policy/1/"))
    assert "1,933.28" in words_of(client_of(approver).get("/applications/2/"))
    baseline = load(Baseline, released_rows("monitoring_watchedloan")[0]["approved"])
    (review,) = review_periods([borrowers.accounts(2025)], baseline)
    assert [test.met for test in review.tests] == [True, True, True]


def test_collateral_of_a_kind_newer_than_the_policy_has_no_value(approver, borrower, monkeypatch):
    restore_decision(approver, borrower)
    pledge = Collateral("A patent", add_collateral_kind(monkeypatch), Decimal(500_000))
    policy = PolicyVersion.objects.get().policy
    assert borrowers.appraisal(policy=policy, collateral=(pledge,)).collateral.lending_value == 0
    assert PolicyEditor(None, PolicyVersion.objects.get()).haircuts["patents"].initial == 1


def test_the_editor_offers_a_new_rule_switched_off_and_drops_a_retired_one(approver, borrower, monkeypatch):
    restore_decision(approver, borrower)
    add_rule(monkeypatch)
    retire_rule(monkeypatch)
    offered = {form.rule.key: form["enabled"].initial for form in PolicyEditor(None, PolicyVersion.objects.get()).rules}
    assert (offered["sanctions"], offered["leverage"], "register_check" in offered) == (False, True, False)
    applied = {rule.key for rule in require_dossier(Application.objects.get(pk=2)).appraisal.rules}
    assert not applied & {"sanctions", "register_check"}


def test_saving_an_old_draft_unchanged_is_no_change(approver, company):
    restore_decision(approver, company)
    draft = Application.objects.get(pk=2)
    revise(approver, draft, request=draft.request)
    assert (draft.version, draft.preparers.count()) == (2, 0)


def test_peer_groups_read_the_same_by_either_way():
    (row,) = released_rows("benchmarks_storedgroup")
    assert load_text(PeerGroup, row["group"]) == load(PeerGroup, json.loads(row["group"]))


@pytest.mark.postgresql
def test_what_is_stored_today_has_a_version(approver, waiting, untypeset):
    decision = loans.rule(approver, waiting)
    stored = [
        waiting.request_data,
        decision.appraisal_data,
        decision.analysis_data["basis"],
        decision.conditions_data[0],
        decision.covenants_data[0],
        decision.policy.policy_data,
        waiting.company.watched_loans.get().approved,
        waiting.company.documents.get().filings.get().content,
    ]
    assert all(record[VERSION] >= 1 for record in stored)
