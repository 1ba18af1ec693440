from dataclasses import replace
from datetime import timedelta
from decimal import Decimal
from threading import Barrier, Thread

import pytest
from django.db import connection
from django.utils import timezone

from analysis.lending import DEFAULT_POLICY, DebtKind, ExistingDebt, Loan, LoanProduct, LoanRequest, Repayment
from analysis.lending.units import add_months
from analysis.stored import dump
from analysis.text import RefusedInput, Text
from creditapp.accounts.models import Role, User
from creditapp.applications import queues, workflow
from creditapp.applications.authority import possible_approvers, why_cannot_decide
from creditapp.applications.decision_terms import DecisionTerms
from creditapp.applications.dossier import require_dossier
from creditapp.applications.drafting import open_application, revise
from creditapp.applications.models import Decision, DecisionOutcome
from creditapp.applications.refinancing import choose_refinanced, use_register
from creditapp.companies.models import Company
from creditapp.debts.changes import NewList, save_register
from creditapp.debts.register import register_of
from creditapp.exposure.connecting import connect, disconnect
from creditapp.exposure.models import Connection, group_of
from creditapp.exposure.positions import exposure_by_company
from creditapp.exposure.totals import exposure_of
from creditapp.merging.actions import merge_companies
from creditapp.policy.models import PolicyVersion
from creditapp.policy.versions import current_version
from tests.support import loans
from tests.support.api import Caller
from tests.support.made_up import COMPANY, scaled

MILLION = Decimal(1_000_000)
CONTROL, GUARANTOR = Connection.Kind.CONTROL, Connection.Kind.GUARANTOR
APPROVAL = DecisionTerms(DecisionOutcome.APPROVE_WITH_CONDITIONS, "Sound.", "Known client.", (Text.same("A pledge"),))


@pytest.fixture(autouse=True)
def _untypeset(monkeypatch):
    monkeypatch.setattr("creditapp.applications.deciding.verdict_pdf", lambda *_: b"%PDF")


@pytest.fixture
def sister(db):
    return loans.add_statements(Company.objects.create(name="Sestra a.s.", nace="2331"), scaled(COMPANY, 200))


@pytest.fixture
def junior(db):
    return User.objects.create_user("junior", role=Role.APPROVER, approval_limit=15 * MILLION)


def granted(analyst, approver, company, loan):
    application = open_application(analyst, company, "Stock", LoanRequest(loan, loans.MID_2019))
    workflow.submit(analyst, application)
    loans.rule(approver, application, APPROVAL)
    workflow.record_signature(analyst, application, timezone.localdate())
    return application


def test_a_groups_exposure_stops_an_approver_whose_limit_each_loan_would_fit(
    analyst, junior, approver, borrower, sister
):
    connect(analyst, borrower, sister, CONTROL)
    first, second = loans.submitted(analyst, sister), loans.submitted(analyst, borrower)
    loans.rule(junior, first, APPROVAL)

    with pytest.raises(RefusedInput, match=r"exposure to the group would be CZK.20,000,000.*CZK.15,000,000"):
        loans.rule(junior, second, APPROVAL)
    assert queues.to_do(junior) == []
    assert list(possible_approvers(second, current_version())) == [approver]

    frozen = loans.rule(approver, second, APPROVAL).exposure
    workflow.withdraw(analyst, first, "Not needed")
    assert (frozen.client_before, frozen.client_after) == (0, 10 * MILLION)
    assert (frozen.group_before, frozen.group_after) == (10 * MILLION, 20 * MILLION)
    assert Decision.objects.get(application=second).exposure == frozen
    assert exposure_by_company(Company.objects.all()) == {borrower.pk: 10 * MILLION}


def test_a_split_request_is_stopped_and_can_still_be_declined(analyst, junior, borrower):
    loans.rule(junior, loans.submitted(analyst, borrower), APPROVAL)
    loans.rule(junior, loans.submitted(analyst, borrower, amount=5_000_000), APPROVAL)
    last = loans.submitted(analyst, borrower, amount=1)
    with pytest.raises(RefusedInput, match=r"exposure to the client would be CZK.15,000,001"):
        loans.rule(junior, last, APPROVAL)
    assert not loans.rule(junior, last, loans.REFUSAL).is_approval


def test_a_policy_from_before_the_setting_bounds_each_request_and_offers_it(
    analyst, junior, administrator, borrower, client_of
):
    PolicyVersion.objects.create(number=1, policy_data=dump(DEFAULT_POLICY), author=administrator)
    for _each in range(2):
        assert loans.rule(junior, loans.submitted(analyst, borrower), APPROVAL).is_approval
    client = client_of(administrator)
    assert "Review and switch them on" in client.get("/policy/").text
    for query, is_ticked in (("", False), ("?new_rules", True)):
        assert client.get(f"/policy/edit/{query}").context["editor"].approval["limits_on_exposure"].value() is is_ticked


@pytest.mark.slow
@pytest.mark.postgresql
@pytest.mark.django_db(transaction=True)
def test_of_two_decisions_at_one_moment_only_one_slips_under(analyst, junior, borrower, sister, monkeypatch):
    if connection.vendor == "sqlite" and connection.is_in_memory_db():
        pytest.skip("Threads need a database that is not in memory")
    connect(analyst, borrower, sister, CONTROL)
    waiting, both_checked, refusals = [loans.submitted(analyst, each) for each in (borrower, sister)], Barrier(2), []
    monkeypatch.setattr("creditapp.applications.deciding.verdict_pdf", lambda *_: b"%%PDF%d" % both_checked.wait(60))

    def decide(application):
        try:
            loans.rule(junior, application, APPROVAL)
        except RefusedInput as refusal:
            refusals.append(str(refusal.message))
        finally:
            connection.close()

    threads = [Thread(target=decide, args=[application]) for application in waiting]
    for step in (Thread.start, Thread.join):
        for thread in threads:
            step(thread)
    assert Decision.objects.count() == 1
    assert ["exposure to the group" in refusal for refusal in refusals] == [True]


def test_an_approval_during_the_typesetting_is_counted(analyst, junior, approver, borrower, sister, monkeypatch):
    connect(analyst, borrower, sister, CONTROL)
    others, mine = [loans.submitted(analyst, sister)], loans.submitted(analyst, borrower)

    def typeset(*_):
        if others:
            loans.rule(approver, others.pop(), APPROVAL)
        return b"%PDF"

    monkeypatch.setattr("creditapp.applications.deciding.verdict_pdf", typeset)
    with pytest.raises(RefusedInput, match="exposure to the group"):
        loans.rule(junior, mine, APPROVAL)


def test_a_loan_counts_by_its_schedule_and_a_line_at_its_limit(analyst, approver, borrower):
    start = add_months(timezone.localdate(), -3) - timedelta(5)
    term = Loan(12 * MILLION, Decimal("0.06"), 12, start, repayment=Repayment.CONSTANT_PRINCIPAL)
    granted(analyst, approver, borrower, term)
    granted(analyst, approver, borrower, Loan(2 * MILLION, Decimal("0.06"), 1, start, LoanProduct.OVERDRAFT))
    assert [one.amount for one in exposure_of(borrower.pk).positions] == [9 * MILLION, 2 * MILLION]


def test_a_refinanced_loan_is_never_counted_twice(analyst, approver, borrower):
    old = Loan(6 * MILLION, Decimal("0.06"), 60, timezone.localdate(), repayment=Repayment.BULLET)
    granted(analyst, approver, borrower, old)
    [entry] = register_of(borrower, None).entries
    save_register(analyst, borrower, NewList([(entry.id, entry.debt)], None, has_no_others=True), version=None)
    new = open_application(analyst, borrower, "More", LoanRequest(replace(old, amount=10 * MILLION), loans.MID_2019))
    choose_refinanced(analyst, new, [entry.id])

    asked = require_dossier(new).exposure
    assert (asked.client_before, asked.released, asked.client_after) == (6 * MILLION, 6 * MILLION, 10 * MILLION)
    workflow.submit(analyst, new)
    loans.rule(approver, new, APPROVAL)
    assert exposure_of(borrower.pk).client_before == 10 * MILLION
    workflow.record_signature(analyst, new, timezone.localdate())
    assert exposure_of(borrower.pk).client_before == 10 * MILLION


def test_a_loan_in_an_applications_own_list_is_refinanced_once_if_it_is_named(analyst, approver, borrower):
    old = Loan(6 * MILLION, Decimal("0.06"), 60, timezone.localdate(), repayment=Repayment.BULLET)
    reference = granted(analyst, approver, borrower, old).reference
    debt = ExistingDebt("Our bank", DebtKind.TERM_LOAN, 6 * MILLION, refinanced=True)
    request = LoanRequest(replace(old, amount=10 * MILLION), loans.MID_2019, existing=(debt,))
    new = open_application(analyst, borrower, "More", request)
    assert require_dossier(new).exposure.client_after == 16 * MILLION
    assert any("does not name a loan of this bank" in caveat for caveat in require_dossier(new).caveats())

    for refinanced, after in ((True, 10), (False, 16), (True, 10)):
        named = replace(debt, lender=reference, refinanced=refinanced)
        revise(analyst, new, request=replace(request, existing=(named,)))
        assert require_dossier(new).exposure.client_after == after * MILLION
    use_register(analyst, new, moving_own_list=True, register_version=register_of(borrower, None).head.version)
    assert [entry.debt.balance for entry in register_of(borrower, None).entries] == [6 * MILLION]
    assert require_dossier(new).exposure.client_after == 10 * MILLION


def test_a_small_loan_does_not_clear_a_large_one_from_the_exposure(analyst, approver, borrower):
    line = Loan(30 * MILLION, Decimal("0.06"), 12, timezone.localdate(), LoanProduct.OVERDRAFT)
    granted(analyst, approver, borrower, line)
    [entry] = register_of(borrower, None).entries
    drawn = replace(entry.debt, balance=5 * MILLION)
    save_register(analyst, borrower, NewList([(entry.id, drawn)], None, has_no_others=True), version=None)
    new = loans.drafted(analyst, borrower, amount=5_000_000)
    choose_refinanced(analyst, new, [entry.id])
    request = new.request
    revise(analyst, new, request=replace(request, loan=replace(request.loan, amount=MILLION)))
    with pytest.raises(RefusedInput, match="exceed the new loan"):
        workflow.submit(analyst, new)

    revise(analyst, new, request=replace(request, loan=replace(request.loan, start=timezone.localdate())))
    workflow.submit(analyst, new)
    assert loans.rule(approver, new, APPROVAL).exposure.client_after == 30 * MILLION
    workflow.record_signature(analyst, new, timezone.localdate())
    assert exposure_of(borrower.pk).client_before == 30 * MILLION


def test_a_repayment_makes_room_under_a_limit_only_with_a_second_person(analyst, junior, borrower, client_of):
    granted(analyst, junior, borrower, Loan(10 * MILLION, Decimal("0.06"), 60, timezone.localdate()))
    loan, second = borrower.watched_loans.get(), loans.submitted(analyst, borrower)
    address = f"watched-loans/{loan.pk}/repaid/"
    Caller(junior).post(address, 204)
    with pytest.raises(RefusedInput, match=r"exposure to the client would be CZK.20,000,000"):
        loans.rule(junior, second, APPROVAL)
    assert "somebody else" in Caller(junior).post(f"{address}confirm/", 422, repaid=True)["error"]["message"]
    assert "Repayments to confirm" in client_of(analyst).get("/").text

    client_of(analyst).post(f"/watch-list/loans/{loan.pk}/repaid/confirm/")
    assert list(borrower.watched_loans.running()) == [loan]
    Caller(junior).post(address, 204)
    [marked] = Caller(analyst).get("watched-loans/", marked_repaid="true")["results"]
    assert (marked["marked_repaid_by"], marked["committed"]) == ("junior", 10_000_000)
    client_of(analyst).post(f"/watch-list/loans/{loan.pk}/repaid/confirm/", {"repaid": ""})
    assert loans.rule(junior, second, APPROVAL).exposure.client_after == 10 * MILLION


def test_the_queue_knows_who_changed_a_company_that_was_merged(analyst, approver, administrator, borrower):
    duplicate, parent = (Company.objects.create(name=name) for name in ("Dvojník", "Matka a.s."))
    connect(approver, duplicate, parent, GUARANTOR)
    merge_companies(administrator, duplicate, borrower)
    assert "four-eyes" in why_cannot_decide(approver, loans.submitted(analyst, borrower), current_version())
    assert queues.to_do(approver) == []


def test_a_group_runs_through_others_and_splitting_it_bars_deciding(analyst, approver, borrower, sister):
    parent, guarantor = (Company.objects.create(name=name) for name in ("Matka a.s.", "Ručitel a.s."))
    connect(analyst, borrower, parent, CONTROL)
    far = connect(analyst, sister, parent, Connection.Kind.DEPENDENCE)
    connect(analyst, borrower, guarantor, GUARANTOR)
    assert group_of(borrower.pk) == {borrower.pk, parent.pk, sister.pk}
    disconnect(approver, far)
    assert "four-eyes" in why_cannot_decide(approver, loans.submitted(analyst, borrower), current_version())


def test_a_merge_keeps_each_link_once(analyst, administrator, company):
    duplicate, parent = (Company.objects.create(name=name) for name in ("Dvojník", "Matka a.s."))
    kept = connect(analyst, company, parent, CONTROL)
    connect(analyst, parent, duplicate, CONTROL)
    connect(analyst, duplicate, company, CONTROL)
    moved = connect(analyst, duplicate, parent, GUARANTOR)
    merge_companies(administrator, duplicate, company)
    assert list(Connection.objects.values_list("pk", "company")) == [(kept.pk, company.pk), (moved.pk, company.pk)]


def test_a_guarantor_is_linked_on_the_page_and_stands_beside_the_borrower(analyst, borrower, sister, client_of):
    Company.objects.create(name="Sestra druhá s.r.o.")
    client, address = client_of(analyst), f"/companies/{borrower.pk}/loans/exposure/"
    typed = {"other": "sestra", "kind": "guarantor", "amount": "-5", "note": "By deed"}
    answer = client.post(address, typed)
    assert list(answer.context["form"].errors) == ["other"]
    assert "Sestra druhá" in answer.text
    answer = client.post(address, typed | {"chosen": sister.pk})
    assert list(answer.context["form"].errors) == ["amount"]
    assert "By deed" in answer.text
    client.post(address, typed | {"chosen": sister.pk, "amount": "5 000 000"})

    page = client.get(loans.drafted(analyst, borrower).get_absolute_url()).text
    assert 'Sales</td><td class="prose">200,000</td><td class="prose">400,000' in page
    assert "5,000,000" in page


def test_the_api_links_companies_and_reads_the_exposure(analyst, approver, borrower, sister):
    api = Caller(analyst)
    link = api.post(f"companies/{borrower.pk}/connections/", 201, other=sister.pk, kind="control")
    api.post(f"companies/{borrower.pk}/connections/", 201, other=sister.pk, kind="guarantor", amount=7)
    loans.rule(approver, loans.submitted(analyst, sister), APPROVAL)
    asked = api.get(f"applications/{loans.drafted(analyst, borrower, amount=3_000_000).pk}/exposure/")
    assert (asked["client_after"], asked["group_after"]) == (3_000_000, 13_000_000)
    assert [(one["guaranteed"], one["exposure"]) for one in asked["obligors"]] == [(None, 0), (7, 10_000_000)]
    assert api.get(f"companies/{sister.pk}/connections/")["count"] == 2
    api.delete(f"connections/{link['id']}/")
    assert api.get(f"companies/{borrower.pk}/exposure/")["group_before"] == 0
