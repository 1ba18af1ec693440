import pytest

from creditapp.assessments.current import company_analysis
from creditapp.audit.models import Event
from creditapp.benchmarks.current import choice_for
from creditapp.benchmarks.models import CompanyChoice
from creditapp.companies.models import Company
from creditapp.company_pages.industry.charts import band_chart
from creditapp.demo.samples import add_sample_companies
from tests.support.portfolio_tables import STRONG, WEAK, imported, table
from tests.support.words import words_of


@pytest.fixture
def company_with(analyst, run_jobs):
    def make(nace, *years, **options):
        imported(analyst, run_jobs, table(*(f"Vzor,,{nace},{year}" for year in years), **options))
        return Company.objects.get(name="Vzor")

    return make


@pytest.fixture
def page(client_of, analyst):
    return lambda company, tab, language="en": words_of(
        client_of(analyst, language).get(f"/companies/{company.pk}/{tab}")
    )


def test_foreign_and_old_peers_are_marked_with_source_country_year_and_count(company_with, page):
    shown = page(company_with("25.11", f"2018,{STRONG}"), "industry/")
    assert "Distant peers (foreign, of 2015): a rough guide only. The peers are foreign (Slovakia)." in shown
    assert "C Manufacturing, Slovakia, 2015, " in shown
    assert "Drotár" in shown


def test_each_year_has_its_own_peers_and_grades(company_with, page):
    farm = company_with("01.11", f"2010,{STRONG}", f"2011,{WEAK}")
    assert "Below average among its peers" in page(farm, "industry/")
    earlier = page(farm, "industry/?end=2010-12-31")
    assert "Above average among its peers" in earlier
    assert "Distant peers" not in earlier
    assert "Pluses 7 / 7 1 / 7" in earlier


def test_the_band_chart_runs_the_company_through_each_years_quartiles(company_with):
    analysis = company_analysis(company_with("01.11", f"2007,{STRONG}", f"2011,{WEAK}"))
    chart = band_chart(analysis, analysis.evaluation.quantities["current_ratio"])
    assert [list(series.values) for series in chart.series] == [[6, 0.25], [2.1, 2.74]]
    assert (chart.bands[0].low, chart.bands[0].high) == ([0.99, 1.31], [4.23, 5.83])


def test_means_alone_give_pluses_and_minuses_but_no_grades(company_with, page):
    shown = page(company_with("10.81", f"2016,{STRONG}"), "industry/")
    assert "The source has no quartiles" in shown
    assert "Mean grade" not in shown


@pytest.mark.parametrize("language", ["en", "cs"])
def test_a_value_under_the_benchmarks_own_definition_is_starred_and_explained(analyst, page, language):
    add_sample_companies(analyst)
    shown = page(Company.objects.get(name="EKO"), "industry/", language)
    assert "%*" in shown
    assert "Svobodová" in shown
    assert {"en": "* Measured as", "cs": "* Spočteno podle"}[language] in shown


def test_without_an_activity_the_tab_asks_for_it(company_with, page):
    assert "Name its main activity" in page(company_with("", f"2024,{STRONG}"), "industry/")


def test_an_analyst_picks_another_industry_and_the_page_says_that_it_is_another(client_of, analyst, company_with, page):
    carrier = company_with("64.20", f"2015,{STRONG}")
    assert "No peers to compare with" in page(carrier, "industry/")
    client_of(analyst).post(f"/companies/{carrier.pk}/industry/choice/", {"peers": "slovak-smes/2008 41 42 43"})
    assert "They work in another industry" in page(carrier, "industry/")
    assert Event.objects.filter(company_id=carrier.pk, action="peers.chosen").count() == 1


def test_an_analyst_picks_the_indicators_that_count_and_can_go_back(client_of, analyst, company_with, page):
    farm = company_with("01.11", f"2011,{STRONG}")
    address = f"/companies/{farm.pk}/industry/choice/"
    client_of(analyst).post(address, {"indicators": ["roa", "working_capital"]})
    assert "mean grade 2.50 (1 is best, 4 worst), from 2 of 2" in page(farm, "industry/")
    client_of(analyst).post(address, {"reset": "", "indicators": ["roa"]})
    assert "from 11 of 11" in page(farm, "industry/")


def test_another_benchmark_brings_its_own_indicators_unless_they_were_chosen(client_of, analyst, company_with):
    farm = company_with("01.11", f"2011,{STRONG}")
    address = f"/companies/{farm.pk}/industry/choice/"
    ticked = client_of(analyst).get(address).context["form"].initial["indicators"]
    client_of(analyst).post(address, {"peers": "slovak-smes", "indicators": ticked})
    assert (choice_for(farm).benchmark, choice_for(farm).indicators) == ("slovak-smes", ())


def test_a_choice_that_is_no_longer_in_use_is_named(company_with, page):
    farm = company_with("01.11", f"2011,{STRONG}")
    CompanyChoice.objects.create(company=farm, benchmark="bank-9", industry="2008 25")
    assert "chose has been withdrawn" in page(farm, "industry/")


def test_an_auditor_cannot_choose_and_nobody_can_choose_what_is_not_offered(client_of, auditor, analyst, company_with):
    address = f"/companies/{company_with('01.11', f'2011,{STRONG}').pk}/industry/choice/"
    assert client_of(auditor).post(address, {"peers": "slovak-smes"}).status_code == 403
    assert "Select a valid choice" in client_of(analyst).post(address, {"peers": "slovak-smes/2008 99"}).text
    assert not CompanyChoice.objects.exists()


def test_the_grade_comes_with_its_points_its_reasons_and_what_it_was_tested_on(company_with, page):
    company = company_with("", f"2023,{STRONG}", f"2024,{WEAK}")
    shown = page(company, "risk-grade/")
    assert "Risk grade E (high risk on the filed ratios alone), from 8 of 8 ratios" in shown
    assert "−40.0 % (+9.4 points)" in shown
    assert "−40.0 % below −35.4 %" in shown
    assert "not been tested on Czech companies" in shown
    assert "Rizikový stupeň A" in page(company, "risk-grade/?end=2023-12-31", "cs")


def test_too_little_data_gives_no_grade_and_says_what_to_ask_for(company_with, page):
    shown = page(company_with("", "2024,100,40", header="company,ico,nace,year,total_assets,equity"), "risk-grade/")
    assert "Too little is known for a risk grade" in shown
    assert "Ask the company" in shown
