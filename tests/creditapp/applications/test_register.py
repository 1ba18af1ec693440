"""Applications and the company's register of debts."""

from datetime import date
from decimal import Decimal
from importlib import import_module

import pytest
from django.apps import apps
from django.utils import timezone

from analysis.lending import DebtKind, ExistingDebt, LoanRequest
from analysis.text import RefusedField
from creditapp.applications.dossier import require_dossier
from creditapp.applications.drafting import revise
from creditapp.applications.refinancing import choose_refinanced
from creditapp.applications.workflow import record_signature, withdraw
from creditapp.debts.changes import NewList, save_register
from creditapp.debts.models import Debt, DebtList
from creditapp.debts.register import register_of
from creditapp.monitoring.actions import mark_repaid
from tests.support import loans
from tests.support.api import Caller
from tests.support.forms import form_with
from tests.support.made_up import WITH_BANK_LOAN, scaled
from tests.support.words import words_of

END = date(2018, 12, 31)
# All the made-up borrower's financial debt: 2.0 million of principal and 1.1 million of interest a year.
BANK = ExistingDebt("Banka", DebtKind.TERM_LOAN, Decimal(22_000_000), Decimal("0.05"), Decimal(2_000_000))
# Twelve instalments of 193,328.02.
NEW_SERVICE = 2_319_936


@pytest.fixture
def borrower(company):
    """Its balance sheet shows a bank loan of CZK 22 million."""
    return loans.add_statements(company, scaled(WITH_BANK_LOAN, 100))


def listed(by, company, *debts):
    save_register(by, company, NewList([(None, debt) for debt in debts], END, has_no_others=True), version=None)
    return [entry.id for entry in register_of(company, END).entries]


def service(application):
    return round(require_dossier(application).appraisal.cover.total_service)


def signed(analyst, approver, application):
    loans.submit(analyst, application)
    loans.rule(approver, application)
    record_signature(analyst, application, timezone.localdate())


def test_every_application_counts_the_register_and_chooses_what_it_refinances(analyst, borrower, client_of):
    first, second = (loans.drafted(analyst, borrower, amount=amount) for amount in (10_000_000, 30_000_000))
    assert require_dossier(first).appraisal.request.existing is None
    (bank,) = listed(analyst, borrower, BANK)
    browser, address = client_of(analyst), f"/applications/{second.pk}/existing-loans/"
    browser.post(address, form_with(browser.get(address), "refinanced_debts") | {"refinanced_debts": bank})

    assert service(first) == 3_100_000 + NEW_SERVICE
    assert service(second) == pytest.approx(3 * NEW_SERVICE, abs=2)
    with pytest.raises(RefusedField, match="exceed the new loan"):
        choose_refinanced(analyst, first, [bank])


def test_a_loan_cut_below_what_it_refinances_repays_none_of_it(analyst, borrower):
    application = loans.drafted(analyst, borrower, amount=30_000_000)
    choose_refinanced(analyst, application, listed(analyst, borrower, BANK))
    smaller = application.request.loan.resized(Decimal(10_000_000))
    revise(analyst, application, request=LoanRequest(smaller, loans.MID_2019))
    assert service(application) == 3_100_000 + NEW_SERVICE
    assert any("none of them is treated as refinanced" in one for one in require_dossier(application).caveats())


def test_another_companys_debt_cannot_be_refinanced(analyst, draft, eko):
    listed(analyst, draft.company)
    with pytest.raises(RefusedField, match="not in this company's register"):
        choose_refinanced(analyst, draft, listed(analyst, eko, BANK))


def test_a_signed_loan_joins_the_register_until_it_is_repaid(analyst, approver, borrower, untypeset):
    application = loans.drafted(analyst, borrower, amount=30_000_000)
    choose_refinanced(analyst, application, listed(analyst, borrower, BANK))
    signed(analyst, approver, application)

    appraisal = require_dossier(loans.drafted(analyst, borrower)).appraisal
    owed = [(debt.lender, debt.balance) for debt in appraisal.request.existing]
    assert owed == [("Banka", 0), (application.reference, 30_000_000)]
    assert appraisal.reconciliation.agrees
    assert appraisal.request.other_facilities == ()
    # An annuity of 10 million has 8,231,968.51 left after twelve payments.
    a_year_on = register_of(borrower, END, date(2020, 6, 30)).entries[1].debt
    assert a_year_on.balance == pytest.approx(3 * Decimal("8231968.51"), abs=1)

    mark_repaid(approver, borrower.watched_loans.get())
    assert [entry.debt.lender for entry in register_of(borrower, END, loans.MID_2019).entries] == ["Banka"]


def test_a_signed_loan_does_not_make_the_debts_listed(analyst, approver, borrower, untypeset):
    signed(analyst, approver, loans.drafted(analyst, borrower))
    request = require_dossier(loans.drafted(analyst, borrower)).appraisal.request
    assert (request.existing, [debt.balance for debt in request.other_facilities]) == (None, [10_000_000])


def test_a_submitted_application_counts_in_the_others_until_it_is_withdrawn(analyst, borrower):
    other, application = loans.submitted(analyst, borrower, amount=4_000_000), loans.drafted(analyst, borrower)
    assert [debt.balance for debt in require_dossier(application).appraisal.request.other_facilities] == [4_000_000]
    assert require_dossier(other).appraisal.request.other_facilities == ()
    withdraw(analyst, other, "Not needed.")
    assert require_dossier(application).appraisal.request.other_facilities == ()


def test_a_list_of_its_own_holds_until_it_is_moved_to_the_register(analyst, borrower, client_of):
    application = loans.drafted(analyst, borrower, existing=(BANK,))
    listed(analyst, borrower, ExistingDebt("Jiná", DebtKind.CREDIT_LINE, Decimal(90_000_000)))
    assert service(application) == 3_100_000 + NEW_SERVICE
    assert any("its own list" in caveat for caveat in require_dossier(application).caveats())

    browser, address = client_of(analyst), f"/applications/{application.pk}/existing-loans/"
    page = browser.post(
        address, form_with(browser.get(address), "register_version") | {"own_list": "move"}, follow=True
    )
    application.refresh_from_db()
    assert "its own list" not in words_of(page)
    assert (application.request.existing, register_of(borrower, END).listed()) == (None, (BANK,))


def test_the_api_chooses_what_is_refinanced(analyst, borrower):
    api, (bank,) = Caller(analyst), listed(analyst, borrower, BANK)
    path = f"applications/{loans.drafted(analyst, borrower).pk}/"
    assert list(api.patch(path, 400, version=1, refinanced_debts=[bank])["error"]["fields"]) == ["refinanced_debts"]
    changed = api.patch(path, version=1, terms={"amount": 22_000_000}, refinanced_debts=[bank])
    assert (changed["refinanced_debts"], changed["existing_loans"]) == ([bank], None)


def test_an_upgrade_starts_the_register_from_the_newest_list(analyst, approver, borrower, untypeset):
    loans.drafted(analyst, borrower, existing=())
    newest = loans.drafted(analyst, borrower, existing=(BANK,))
    signed(analyst, approver, newest)
    Debt.objects.all().delete()
    DebtList.objects.all().delete()

    import_module("creditapp.debts.migrations.0002_from_applications").fill_registers(apps, None)

    register = register_of(borrower, END, loans.MID_2019)
    assert [(debt.lender, debt.balance) for debt in register.listed()] == [
        ("Banka", 22_000_000),
        (newest.reference, 10_000_000),
    ]
    assert (register.head.period_end, newest.request.existing) == (END, (BANK,))


def test_leases_and_subordination_give_the_company_and_its_application_the_same_debt(analyst, company):
    owing = {"long_term_bank_loans": (120, 150), "long_term_shareholder_payables": (100, 100)}
    loans.add_statements(company, scaled(WITH_BANK_LOAN | owing, 100))
    _bank, owner, _lease = listed(
        analyst,
        company,
        ExistingDebt("Banka", DebtKind.TERM_LOAN, Decimal(12_000_000)),
        ExistingDebt("Novák", DebtKind.OWNER_LOAN, Decimal(10_000_000), subordinated=True),
        ExistingDebt("Autoleas", DebtKind.LEASE, Decimal(3_000_000)),
    )
    dossier = require_dossier(loans.drafted(analyst, company))
    figures = [dossier.analysis.evaluation.result(key, 1).value for key in ("total_debt", "tangible_net_worth")]
    assert figures == [12_000 + 3_000, 45_000 + 10_000]
    # With the request of 10 million, less cash of 13.
    assert dossier.appraisal.net_debt == 12_000_000
    with pytest.raises(RefusedField, match="subordinated"):
        choose_refinanced(analyst, dossier.application, [owner])
