from datetime import date, timedelta
from decimal import Decimal

import pytest
from django.db import IntegrityError, transaction
from django.utils import timezone

from analysis.lending import Covenant, CovenantMetric, DebtKind, ExistingDebt, Loan, LoanProduct, Repayment
from analysis.lending.units import add_months
from analysis.text import RefusedInput
from creditapp.accounts.models import Role, User
from creditapp.companies.models import Company
from creditapp.debts.changes import NewList, save_register
from creditapp.debts.register import register_of
from creditapp.exposure.totals import exposure_of
from creditapp.merging.actions import delete_company
from creditapp.monitoring.models import Alert, WatchedLoan, reviews_due
from creditapp.reviews import changes, workflow
from creditapp.reviews.dossier import ReviewDossier
from creditapp.reviews.models import ReviewDecision, ReviewVerdict
from creditapp.reviews.queues import review_queues
from creditapp.reviews.registering import Registration, register_facility
from creditapp.reviews.rulings import ReviewOutcome, Ruling
from creditapp.reviews.verdict import fingerprint_of
from creditapp.ui.refusals import Conflict
from tests.support import loans
from tests.support.api import Caller
from tests.support.made_up import COMPANY, scaled
from tests.support.released import released_rows, restore_decision
from tests.support.words import pages_of

MILLION, RATE = Decimal(1_000_000), Decimal("0.06")
RENEWAL, EXIT = Ruling(ReviewOutcome.RENEW, "Trades well."), Ruling(ReviewOutcome.EXIT, "Lost its market.")
LINE = Loan(30 * MILLION, RATE, 12, loans.MID_2019, LoanProduct.OVERDRAFT)


def reduction(*amounts):
    return Ruling(ReviewOutcome.REDUCE, "Hardly used.", reduced_to=amounts)


def queues_of(user):
    return {queue.heading: list(queue.loans) for queue in review_queues(user) if queue.loans}


@pytest.fixture
def line(analyst, borrower):
    covenant = Covenant(CovenantMetric.EQUITY_RATIO, Decimal("0.99"))
    return register_facility(analyst, borrower, Registration("K 17/2019", LINE, (covenant,)))


@pytest.fixture
def untypeset(monkeypatch):
    monkeypatch.setattr("creditapp.reviews.workflow.verdict_pdf", lambda *_: b"%PDF")


def test_a_registered_facility_is_monitored_and_its_review_shows_what_changed(analyst, borrower, line, run_jobs):
    assert line.review_on == date(2020, 6, 30)
    assert exposure_of(borrower.pk).client_before == 30 * MILLION
    assert queues_of(analyst) == {"Reviews to prepare": [line]}
    loans.add_statements(borrower, scaled(COMPANY, 150), year=2020)
    run_jobs()

    assert borrower.alerts.filter(kind=Alert.Kind.BREACH).exists()
    dossier = ReviewDossier(line.pk)
    assert [cell.text for cell in changes.figures(dossier).rows[0].cells[:3]] == ["Sales", "200,000", "300,000"]
    covenants, _facts, alerts = changes.since_last_decision(dossier)
    assert {each.cells[-1].text for each in covenants.rows} == {"Breached"}
    assert alerts.rows


@pytest.mark.slow
@pytest.mark.postgresql
def test_a_reduction_acts_and_is_frozen_in_both_languages(analyst, approver, administrator, borrower, line):
    decision = loans.reviewed(analyst, approver, line, reduction(20 * MILLION))
    line.refresh_from_db()
    assert line.review_on == line.maturity == add_months(timezone.localdate(), 12)
    assert exposure_of(borrower.pk).client_before == decision.exposure.client_after == 20 * MILLION
    assert not reviews_due(analyst)
    assert ReviewDossier(line.pk).last.on == timezone.localdate()

    english, czech = (pages_of(workflow.download_verdict(analyst, decision, each)[1])[0] for each in ("en", "cs"))
    assert all(words in english for words in ("Reduce", "Hardly used.", "20,000,000"))
    assert all(words in czech for words in ("ROČNÍ REVIZE", "Snížit"))
    for change in (lambda: ReviewDecision.objects.update(grade="A"), ReviewVerdict.objects.all().delete):
        with pytest.raises(IntegrityError, match="never change"), transaction.atomic():
            change()
    with pytest.raises(RefusedInput, match="cannot be deleted"):
        delete_company(administrator, borrower)


def test_a_reduced_loan_goes_on_amortising(analyst, approver, borrower, untypeset):
    start = add_months(timezone.localdate(), -2) - timedelta(5)
    term = Loan(12 * MILLION, RATE, 12, start, repayment=Repayment.CONSTANT_PRINCIPAL)
    loan = register_facility(analyst, borrower, Registration("2024/0001", term))
    assert loan.reference == "R-2024/0001"
    loans.reviewed(analyst, approver, loan, reduction(5 * MILLION))
    loan.refresh_from_db()
    assert loan.committed == 5 * MILLION
    assert loan.facilities[0].committed(add_months(start, 3)) == Decimal(4_500_000)


def test_four_eyes_and_the_limit_bind_but_anybody_may_exit(analyst, approver, borrower, line, untypeset):
    junior = User.objects.create_user("junior", role=Role.APPROVER, approval_limit=35 * MILLION)
    register_facility(analyst, borrower, Registration("K 18", LINE))
    with pytest.raises(RefusedInput, match="You prepared this review"):
        loans.reviewed(approver, approver, line, RENEWAL)
    assert "Reviews for you to decide" not in queues_of(junior) | queues_of(approver)
    for ruling, total in ((RENEWAL, "60,000,000"), (reduction(6 * MILLION), "36,000,000")):
        with pytest.raises(RefusedInput, match=f"exposure to the client would be CZK.{total}"):
            loans.reviewed(analyst, junior, line, ruling)
    loans.reviewed(analyst, junior, line, EXIT)
    line.refresh_from_db()
    assert (line.is_exiting, line.committed) == (True, 30 * MILLION)


def test_a_stale_or_second_decision_is_refused(analyst, approver, borrower, line, untypeset):
    workflow.propose(analyst, line, RENEWAL, version=0)
    with pytest.raises(Conflict):
        workflow.propose(analyst, line, EXIT, version=0)
    seen = fingerprint_of(ReviewDossier(line.pk))
    loans.change_figures(borrower)
    with pytest.raises(Conflict):
        workflow.decide(approver, line, RENEWAL, seen=seen)
    seen = fingerprint_of(ReviewDossier(line.pk))
    workflow.decide(approver, line, RENEWAL, seen=seen)
    with pytest.raises(RefusedInput, match="No review of this loan waits"):
        workflow.decide(approver, line, EXIT, seen=seen)


@pytest.mark.slow
def test_without_statements_a_loan_can_be_left_but_not_renewed(analyst, approver, client_of):
    loan = register_facility(analyst, Company.objects.create(name="Bez výkazů s.r.o."), Registration("1", LINE))
    with pytest.raises(RefusedInput, match="cannot be renewed"):
        workflow.propose(analyst, loan, RENEWAL, version=0)
    assert (
        "To be repaid by"
        in client_of(analyst).get(loans.reviewed(analyst, approver, loan, EXIT).get_absolute_url()).text
    )


def test_the_pages_answer_bad_input_beside_its_field(analyst, approver, borrower, client_of):
    debt = ExistingDebt("Naše banka", DebtKind.CREDIT_LINE, 4 * MILLION, limit=5 * MILLION)
    save_register(analyst, borrower, NewList([(None, debt)], None), version=None)
    [entry] = register_of(borrower, None).entries
    client, address = client_of(analyst), f"/companies/{borrower.pk}/loans/register/"
    typed = {"contract": "K 1", "product": "overdraft", "amount": "5 000 000", "rate": "6", "start": "2019-06-30"}
    typed |= {"months": "12", "repayment": "annuity", "frequency": "monthly", "debt": entry.id, "equity_ratio": "20"}
    for name, bad in {"amount": "-1", "equity_ratio": "300", "decided_on": "2150-01-01", "debt": ""}.items():
        assert list(client.post(address, typed | {name: bad}).context["form"].errors) == [name]
    assert "K 1" in client.post(address, typed, follow=True).text
    assert [one.reference for one in register_of(borrower, None).entries] == ["K 1"]

    loan = borrower.watched_loans.get()
    assert loan.baseline.covenants == (Covenant(CovenantMetric.EQUITY_RATIO, Decimal("0.2")),)
    typed = {"version": "0", "outcome": "reduce", "reasons": "Hardly used.", "reduced_to.0": "3 000 000"}
    for name, bad in {"reduced_to.0": "5 000 000", "next_review_on": "2150-01-01"}.items():
        answer = client.post(loan.url, typed | {name: bad})
        assert list(answer.context["form"].errors) == [name]
        assert "Hardly used." in answer.text
    client.post(loan.url, typed)
    assert "1 granted loan waits for your review" in client_of(approver).get("/").text
    assert "granted loan waits" not in client.get("/").text
    client_of(approver).post(f"{loan.url}return/", {"version": "1", "remark": "Why three?"})
    assert "Why three?" in client.get(loan.url).text
    assert queues_of(analyst) == {"Reviews to prepare": [loan]}


def test_the_api_registers_and_reviews(analyst, approver, borrower, untypeset):
    api, terms = Caller(analyst), {"product": "overdraft", "amount": 900, "rate": 0.06, "start": "2019-06-30"}
    loan = api.post(f"companies/{borrower.pk}/facilities/", 201, contract="K 1", months=12, **terms)
    assert api.get("watched-loans/", review_due="true")["count"] == 1
    path, ruling = f"watched-loans/{loan['id']}/", {"outcome": "reduce", "reasons": "Unused.", "reduced_to": [400]}
    opened = api.post(f"{path}review/", version=api.get(f"{path}review/")["version"], **ruling)
    assert (opened["state"], opened["exposure"]["client_after"]) == ("submitted", 400)
    decided = Caller(approver).post(f"{path}review-decisions/", 201, seen=opened["fingerprint"], **ruling)
    assert api.get(f"{path}review-decisions/")["results"] == [decided]
    assert api.get(f"reviews/{decided['id']}/verdict/").getvalue() == b"%PDF"
    assert api.get(f"companies/{borrower.pk}/exposure/")["client_before"] == 400


def test_a_loan_of_the_release_is_compared_with_the_figures_that_its_decision_froze(analyst, firm, client_of):
    restore_decision(analyst, firm)
    loan = WatchedLoan.objects.create(**released_rows("monitoring_watchedloan")[0] | {"company_id": firm.pk})
    last = ReviewDossier(loan.pk).last
    assert last.period_end == loan.baseline.period_end
    assert last.analysis.statements != ReviewDossier(loan.pk).analysis.statements
    assert "Then: " in client_of(analyst).get(f"/watch-list/loans/{loan.pk}/review/").text
