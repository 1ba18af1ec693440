from datetime import date
from decimal import Decimal

import pytest
from django.core.exceptions import PermissionDenied

from analysis.statements import Period
from creditapp.assessments.current import company_analysis
from creditapp.audit.models import Event
from creditapp.companies.models import Company
from creditapp.inputs.changes import enter_figures, set_bank_parameters
from creditapp.inputs.models import BankParameter
from tests.support.loans import add_statements
from tests.support.words import words_of

EDIT = "/parameters/edit/"


def rates(company, key="risk_free_rate"):
    return [pytest.approx(result.value) for result in company_analysis(company).evaluation.results(key)]


def test_the_page_says_where_the_shipped_rates_end(client_of, auditor):
    page = words_of(client_of(auditor).get("/parameters/"))
    assert "2025 all ≈ 4.15 % 21.00 % 3.00 % 1.00 2.50 2024 all 3.98 %" in page
    assert "The rates for 2025" in page
    assert "Edit" not in page


@pytest.mark.postgresql
def test_an_administrators_rate_reaches_an_analysis_already_made_and_can_be_taken_back(client_of, administrator, firm):
    client = client_of(administrator)
    assert rates(firm) == [0.0444, 0.0398]
    page = words_of(client.post(f"{EDIT}?year=2024", {"risk_free_rate": "5"}, follow=True))
    assert "5.00 % 21.00 %" in page
    assert rates(firm) == [0.0444, 0.05]
    client.post(f"{EDIT}?year=2024", {"risk_free_rate": "", "initial-risk_free_rate": "5"})
    assert rates(firm) == [0.0444, 0.0398]
    assert Event.objects.filter(action="parameters.changed").count() == 2


@pytest.mark.postgresql
def test_the_narrowest_industry_wins_and_the_company_over_all(administrator):
    companies = (Company.objects.create(name=nace, nace=nace) for nace in ("1071", "1061", "471"))
    bakery, mill, shop = (add_statements(each, year=2024) for each in companies)
    for nace, rate in (("107", "0.03"), ("", "0.01"), ("10", "0.02")):
        set_bank_parameters(administrator, 2024, nace, {"risk_free_rate": Decimal(rate)})
    assert [rates(each)[-1] for each in (bakery, mill, shop)] == [0.03, 0.02, 0.01]
    enter_figures(administrator, bakery, {date(2024, 12, 31): {"risk_free_rate": Decimal("0.04")}})
    assert rates(bakery)[-1] == 0.04


def test_the_tax_rate_is_that_of_the_year_in_which_a_period_begins(administrator, company):
    add_statements(company, periods=(Period(date(2024, 6, 30)), Period(None, comparative=True)))
    set_bank_parameters(administrator, 2023, "", {"tax_rate": Decimal("0.3")})
    assert rates(company, "tax_rate") == [0.19, 0.3]


@pytest.mark.postgresql
def test_a_later_years_rate_leaves_a_company_untouched(administrator, firm):
    company_analysis(firm)
    set_bank_parameters(administrator, 2025, "", {"risk_free_rate": Decimal("0.05")})
    assert Company.objects.get().revision == firm.revision


@pytest.mark.parametrize(
    ("query", "typed", "complaint"),
    [
        ("year=24", "4", "Enter a year from"),
        ("year=2024&nace=04", "4", "has no code 04"),
        ("year=2024&nace=food", "4", "Enter a code such as"),
        ("year=2024", "398", "enter a value from"),
    ],
)
def test_a_bad_year_industry_or_value_is_refused(client_of, administrator, query, typed, complaint):
    assert complaint in words_of(client_of(administrator).post(f"{EDIT}?{query}", {"risk_free_rate": typed}))
    assert not BankParameter.objects.exists()


def test_only_an_administrator_sets_parameters(client_of, approver):
    assert client_of(approver).get(f"{EDIT}?year=2024").status_code == 403
    with pytest.raises(PermissionDenied):
        set_bank_parameters(approver, 2024, "", {"risk_free_rate": Decimal("0.05")})
