"""What a review changes beyond its own record, what it starts from, and correcting a registration."""

from dataclasses import replace
from datetime import date, timedelta
from decimal import Decimal

import pytest
from django.utils import timezone

from analysis.lending import Covenant, CovenantMetric, DebtKind, ExistingDebt, Loan, LoanProduct, Repayment, accounts_of
from analysis.lending.reviews import review_periods
from analysis.lending.units import add_months
from analysis.stored import dump
from analysis.text import RefusedInput, day
from creditapp.applications.authority import why_cannot_decide
from creditapp.applications.dossier import require_dossier
from creditapp.applications.workflow import record_signature, submit
from creditapp.assessments.current import company_analysis
from creditapp.audit.trail import company_events
from creditapp.companies.models import Company
from creditapp.debts.changes import NewList, save_register
from creditapp.debts.models import Debt
from creditapp.debts.register import register_of
from creditapp.exposure.connecting import connect
from creditapp.exposure.models import Connection
from creditapp.exposure.totals import exposure_of
from creditapp.monitoring.models import Alert, WatchedLoan
from creditapp.policy.versions import current_version
from creditapp.reviews.registering import Registration, correct_facility, register_facility, registration_of
from creditapp.reviews.rulings import ReviewOutcome, Ruling
from tests.support import loans
from tests.support.api import Caller
from tests.support.forms import form_with
from tests.support.made_up import COMPANY, scaled
from tests.support.words import words_of

MILLION, RATE = Decimal(1_000_000), Decimal("0.06")
LINE = Loan(30 * MILLION, RATE, 12, loans.MID_2019, LoanProduct.OVERDRAFT)
RENEWAL = Ruling(ReviewOutcome.RENEW, "Trades well.")


@pytest.fixture(autouse=True)
def _untypeset(monkeypatch):
    for module in ("reviews.workflow", "applications.deciding"):
        monkeypatch.setattr(f"creditapp.{module}.verdict_pdf", lambda *_: b"%PDF")


def reduction(amount):
    return Ruling(ReviewOutcome.REDUCE, "Hardly used.", reduced_to=(amount,))


def debts_of(company, period_end=None, on=None):
    return [entry.debt for entry in register_of(company, period_end, on).entries]


def test_a_reduced_loan_follows_its_new_schedule_in_the_register(analyst, approver, borrower):
    today = timezone.localdate()
    start = add_months(today, -2) - timedelta(5)
    term = Loan(12 * MILLION, RATE, 12, start, repayment=Repayment.CONSTANT_PRINCIPAL)
    loans.reviewed(
        analyst, approver, register_facility(analyst, borrower, Registration("K 1", term)), reduction(5 * MILLION)
    )

    [before_it] = debts_of(borrower, add_months(start, 1))
    assert (before_it.balance, before_it.yearly_principal, before_it.reported) == (
        5 * MILLION,
        5 * MILLION,
        11 * MILLION,
    )
    [after_it] = debts_of(borrower, add_months(start, 3), add_months(start, 4))
    assert (after_it.balance, after_it.reported) == (4_000_000, 4_500_000)
    assert why_cannot_decide(approver, loans.submitted(analyst, borrower), current_version()) is None


def test_a_covenant_is_tested_against_the_reduced_loan(analyst, approver, borrower):
    today, cover = timezone.localdate(), Covenant(CovenantMetric.SUSTAINABLE_COVER, Decimal(1))
    large = Loan(400 * MILLION, RATE, 48, today, repayment=Repayment.CONSTANT_PRINCIPAL)
    reduced = register_facility(analyst, borrower, Registration("K 1", large, (cover,)))
    loans.reviewed(analyst, approver, reduced, reduction(4 * MILLION))
    small = register_facility(analyst, borrower, Registration("K 2", replace(large, amount=4 * MILLION), (cover,)))
    later = replace(accounts_of(company_analysis(borrower))[-1], end=add_months(today, 6))
    results = [
        review_periods([later], WatchedLoan.objects.get(pk=one.pk).baseline)[0].tests for one in (reduced, small)
    ]
    assert results[0] == results[1]
    assert results[0][0].met


def test_no_estimate_falls_below_what_the_banks_own_loan_repays(analyst, borrower):
    term = Loan(120 * MILLION, RATE, 24, date(2018, 12, 15), repayment=Repayment.CONSTANT_PRINCIPAL)
    Debt.objects.create(company=borrower, granted=dump(term), reference="K 1")
    cover = require_dossier(loans.drafted(analyst, borrower)).appraisal.cover
    interest = accounts_of(company_analysis(borrower))[-1].in_crowns(None).interest_expense
    assert cover.existing_service == pytest.approx(60 * MILLION + interest, abs=1)


def test_a_typed_row_is_cut_by_a_reduction_and_falls_due_with_an_exit(analyst, approver, borrower):
    typed = ExistingDebt("Naše banka", DebtKind.CREDIT_LINE, 24 * MILLION, limit=30 * MILLION)
    save_register(analyst, borrower, NewList([(None, typed)], None), version=None)
    [entry] = register_of(borrower, None).entries
    line = register_facility(analyst, borrower, Registration("K 1", LINE, debt=entry.id))
    loans.reviewed(analyst, approver, line, reduction(20 * MILLION))
    reduced = replace(typed, balance=20 * MILLION, limit=20 * MILLION, reported_balance=24 * MILLION)
    assert debts_of(borrower) == [reduced]

    due = timezone.localdate() + timedelta(90)
    loans.reviewed(analyst, approver, line, Ruling(ReviewOutcome.EXIT, "Lost its market.", due))
    [called_in] = debts_of(borrower)
    assert called_in == replace(reduced, kind=DebtKind.TERM_LOAN, limit=None, maturity=due)
    save_register(analyst, borrower, NewList([(entry.id, called_in)], None, has_no_others=True), version=None)
    loans.reviewed(analyst, approver, line, RENEWAL)
    assert debts_of(borrower) == [reduced]


def test_a_new_covenant_binds_later_statements_and_undoes_no_breach(analyst, approver, borrower, run_jobs, client_of):
    strict, eased = (Covenant(CovenantMetric.EQUITY_RATIO, Decimal(limit)) for limit in ("0.99", "0.1"))
    line = register_facility(analyst, borrower, Registration("K 1", LINE, (strict,)))
    loans.add_statements(borrower, scaled(COMPANY, 150), year=2020)
    run_jobs()
    breaches = set(borrower.alerts.filter(kind=Alert.Kind.BREACH))
    with pytest.raises(RefusedInput, match="An exit leaves the covenants"):
        loans.reviewed(analyst, approver, line, Ruling(ReviewOutcome.EXIT, "Leave.", covenants=()))

    browser, boss = client_of(analyst), client_of(approver)
    typed = form_with(browser.get(line.url), "reasons") | {"outcome": "renew", "reasons": "Too strict."}
    assert list(browser.post(line.url, typed | {"equity_ratio": "300"}).context["form"].errors) == ["equity_ratio"]
    browser.post(line.url, typed | {"equity_ratio": "10"})
    page = boss.get(f"{line.url}decide/")
    assert "Equity ratio at least 99.0% at least 10.0%" in words_of(page).replace(" %", "%")
    boss.post(f"{line.url}decide/", form_with(page, "reasons") | {"outcome": "renew", "reasons": "Agreed."})
    run_jobs()
    assert WatchedLoan.objects.get().untested_covenants == [eased]

    loans.add_statements(borrower, scaled(COMPANY, 150), year=2022)
    run_jobs()
    [test] = WatchedLoan.objects.get().latest_tests
    assert (test.covenant, test.period_end, test.met) == (eased, date(2022, 12, 31), True)
    assert breaches
    assert set(borrower.alerts.open().filter(kind=Alert.Kind.BREACH, cause_gone_at=None)) == breaches


def test_a_review_starts_from_the_last_memo_and_dates_what_it_takes_over(analyst, approver, borrower, client_of):
    api, application = Caller(analyst), loans.drafted(analyst, borrower)
    api.post(f"applications/{application.pk}/memo/", 201, part="risks", text="One customer.", reply="Insured.")
    application.refresh_from_db()
    submit(analyst, application)
    loans.rule(approver, application)
    record_signature(analyst, application, timezone.localdate())
    loan = borrower.watched_loans.get()
    browser, address = client_of(analyst), f"/watch-list/loans/{loan.pk}/review/"

    typed = form_with(browser.get(address), "reasons")
    assert typed["risks"] == ["One customer. – Insured."]
    browser.post(
        address, typed | {"outcome": "renew", "reasons": "Sound.", "risks": f"{typed['risks'][0]}\r\nSteel prices."}
    )
    shown = words_of(client_of(approver).get(address))
    assert f"Insured. (as written on {' '.join(str(day(timezone.localdate())).split())}) Steel prices." in shown
    path = f"watched-loans/{loan.pk}/"
    Caller(approver).post(
        f"{path}review-decisions/",
        201,
        seen=api.get(f"{path}review/")["fingerprint"],
        outcome="renew",
        reasons="Agreed.",
    )

    opened = api.get(f"{path}review/")
    assert [point["text"] for point in opened["last_memo"]] == ["One customer. – Insured.", "Steel prices."]
    sent = {"version": opened["version"], "outcome": "renew", "reasons": "Still.", "memo": opened["last_memo"][1:]}
    assert api.post(f"{path}review/", **sent)["proposal"]["memo"] == opened["last_memo"][1:]


def test_a_registration_is_corrected_on_its_page_and_never_from_a_stale_one(analyst, borrower, client_of):
    line = register_facility(analyst, borrower, Registration("K 1", LINE))
    browser, address = client_of(analyst), f"/watch-list/loans/{line.pk}/correct/"
    typed = form_with(browser.get(address), "amount")
    assert list(browser.post(address, typed | {"amount": "-3"}).context["form"].errors) == ["amount"]
    browser.post(address, typed | {"contract": "K 2", "amount": "3 000 000", "months": "6"})
    assert "Nothing was saved" in browser.post(address, typed | {"rate": "7"}).text

    line.refresh_from_db()
    assert (line.reference, line.review_on) == ("K 2", date(2019, 12, 30))
    assert [(debt.lender, debt.limit) for debt in debts_of(borrower)] == [("K 2", 3 * MILLION)]
    assert exposure_of(borrower.pk).client_before == 3 * MILLION
    assert "30,000,000" in str(company_events(borrower.pk).get(action="facility.corrected").changes)


def test_who_lowers_a_registration_decides_for_none_of_the_group(analyst, approver, borrower):
    sister = Company.objects.create(name="Sestra a.s.")
    connect(analyst, borrower, sister, Connection.Kind.CONTROL)
    line = register_facility(analyst, sister, Registration("K 1", LINE))
    api, path = Caller(approver), f"watched-loans/{line.pk}/registration/"
    assert api.put(path, **api.get(path) | {"amount": 1})["committed"] == 1
    assert "four-eyes" in why_cannot_decide(approver, loans.submitted(analyst, borrower), current_version())


def test_a_reviewed_registration_stands(analyst, approver, borrower):
    line = register_facility(analyst, borrower, Registration("K 1", LINE))
    loans.reviewed(analyst, approver, line, RENEWAL)
    with pytest.raises(RefusedInput, match="can no longer be corrected"):
        correct_facility(analyst, line, replace(registration_of(line), contract="K 2"))
