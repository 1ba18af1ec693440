"""The lender's figures and the headline risk, on the company's pages."""

from datetime import date

import pytest
from django.urls import reverse

from analysis.lending import Stage
from analysis.text import Text
from creditapp.assessments.current import company_analysis
from creditapp.audit.models import Event
from creditapp.companies.models import Company
from creditapp.monitoring.models import Alert
from creditapp.registers.models import RegisterSource
from tests.support import loans
from tests.support.api import Caller
from tests.support.forms import form_with
from tests.support.words import pages_of, words_of

# The made-up borrower's EBITDA is 18,000 in 2018.
GAIN = {"end": "2018-12-31", "step": "gain_on_fixed_assets", "amount": 15_000, "reason": "A hall was <b>sold</b>."}


def test_an_overruled_step_reaches_the_figures_the_cover_and_the_verdict(analyst, borrower, client_of):
    browser, application = client_of(analyst), loans.drafted(analyst, borrower)
    address = f"/companies/{borrower.pk}/lending/{GAIN['end']}/{GAIN['step']}/"
    opened = form_with(browser.get(address), "reason")
    assert "This field is required" in words_of(browser.post(address, opened | {"amount": "15 000"}))
    opened = form_with(browser.get(address), "reason")
    page = browser.post(address, opened | {"amount": "15 000", "reason": GAIN["reason"]}, follow=True)

    assert "Overruled; the statements give 0. A hall was &lt;b&gt;sold" in page.text
    assert company_analysis(borrower).evaluation.result("operating_ebitda", 1).value == 3_000
    assert Caller(analyst).get(f"applications/{application.pk}/appraisal/")["ebitda"] == 3_000_000
    verdict = " ".join(pages_of(browser.get(f"/applications/{application.pk}/verdict-en.pdf").getvalue()))
    assert "15,000 A hall was <b>sold</b>." in verdict

    browser.post(address, form_with(browser.get(address), "reason") | {"restore": ""})
    assert company_analysis(borrower).evaluation.result("operating_ebitda", 1).value == 18_000
    assert Event.objects.get(action="lending.restored").changes_data[0]["en"].endswith("15,000 → as computed")


def test_a_filed_figure_cannot_be_overruled(analyst, borrower, client_of):
    assert client_of(analyst).get(f"/companies/{borrower.pk}/lending/2018-12-31/equity/").status_code == 404


@pytest.mark.postgresql
def test_the_api_overrules_a_step_once(analyst, borrower):
    api, company = Caller(analyst), f"companies/{borrower.pk}/"
    assert list(api.post(company + "overrules/", 400, **GAIN | {"end": "2001-12-31"})["error"]["fields"]) == ["end"]
    api.post(company + "overrules/", 201, **GAIN | {"amount": 1})
    stored = api.post(company + "overrules/", 201, **GAIN)
    assert api.get(company + "overrules/")["results"] == [stored]
    bridge = api.get(company + "lending/")["bridges"][0]
    assert (bridge["key"], bridge["value"]) == ("operating_ebitda", 3_000)
    api.delete(f"overrules/{stored['id']}/")
    assert api.get(company + "lending/")["bridges"][0]["value"] == 18_000


def test_todays_debt_is_judged_on_the_register_with_no_application(analyst, borrower, client_of):
    api, company = Caller(analyst), f"companies/{borrower.pk}/"
    loan = {"lender": "Banka", "kind": "term_loan", "balance": 40_000_000, "rate": 0.05}
    # Sustainable EBITDA is the mean of 14 and 18 million.
    api.put(company + "debts/", version=0, debts=[loan], principal_due=6_000_000)
    today = api.get(company + "lending/")["debt_today"]
    assert (today["debt_service"], today["cover"], today["repayable"]) == (8_000_000, 2, True)
    api.put(company + "debts/", version=1, debts=[loan | {"yearly_principal": 30_000_000}])
    assert "cannot be repaid from earnings" in words_of(client_of(analyst).get(f"/{company}lending/"))


def go_bankrupt(company):
    company.stage_entries.create(stage_key=Stage.BANKRUPTCY, since=date(2019, 7, 1), source=RegisterSource.HAND)


def go_into_liquidation(company):
    company.name += " v likvidaci"
    company.save()


def breach(company):
    company.alerts.create(kind=Alert.Kind.BREACH, key="cover", message=Text.same("Cover is 0.5."))


@pytest.mark.parametrize(
    ("event", "words"),
    [(go_bankrupt, "Bankruptcy ("), (go_into_liquidation, "In liquidation."), (breach, "loan is breached.")],
)
def test_an_event_shows_on_the_overview_in_the_list_and_on_an_application(analyst, borrower, client_of, event, words):
    browser, application = client_of(analyst), loans.drafted(analyst, borrower)
    addresses = (borrower.get_absolute_url(), "/companies/", application.get_absolute_url())
    assert not any(words in words_of(browser.get(address)) for address in addresses)
    event(borrower)
    assert all(words in words_of(browser.get(address)) for address in addresses)
    assert Caller(analyst).get(f"companies/{borrower.pk}/lending/")["risk"]["level"] not in ("low", "moderate")


def test_a_bankrupt_company_is_not_summed_up_by_its_statements(analyst, borrower, client_of):
    summary = " ".join(str(company_analysis(borrower).narrative.summary).split())
    assert summary in words_of(client_of(analyst).get(borrower.get_absolute_url()))
    go_bankrupt(borrower)
    application = loans.drafted(analyst, borrower)
    for address in (borrower.get_absolute_url(), application.get_absolute_url()):
        assert summary not in words_of(client_of(analyst).get(address))
    assert Caller(analyst).get(f"companies/{borrower.pk}/lending/")["debt_today"]["repayable"] is None


def test_the_list_counts_the_red_flags_of_the_statements(analyst, borrower, client_of, run_jobs):
    Caller(analyst).post(f"companies/{borrower.pk}/overrules/", 201, **GAIN | {"amount": 19_000})
    run_jobs()
    assert "Elevated risk 1 red flag" in words_of(client_of(analyst).get("/companies/"))
    other = loans.add_statements(Company.objects.create(name="Jiná"))
    run_jobs()
    compared = client_of(analyst).get(reverse("portfolio:compare"), {"company": [borrower.pk, other.pk]})
    assert words_of(compared).count("red flag") == 1
    assert "Operations lose money" in words_of(client_of(analyst).get(borrower.get_absolute_url()))
