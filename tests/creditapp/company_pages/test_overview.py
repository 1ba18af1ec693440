import pytest

from creditapp.assessments.current import company_analysis
from creditapp.assessments.models import Assessment
from creditapp.assessments.recompute import current_results
from creditapp.companies.changes import figures_changed
from creditapp.companies.models import Company
from creditapp.demo.samples import add_sample_companies
from creditapp.inputs.models import EnteredFigure
from tests.support.words import words_of


@pytest.mark.postgresql
def test_the_worker_stores_the_results_in_both_languages(eko, run_jobs):
    run_jobs()
    results = current_results(eko)
    assert results["en"]["periods"][-1]["figures"]["total_assets"] == 189_948
    assert results["cs"]["periods"][-1]["risk"]["summary"].startswith("Rizikový stupeň")


@pytest.mark.postgresql
def test_a_changed_figure_is_never_shown_with_the_old_results(eko, run_jobs):
    run_jobs()
    end = company_analysis(eko).statements.periods[-1].end
    EnteredFigure.objects.create(company=eko, end=end, key="employees", value=40)
    figures_changed(Company.objects.get(pk=eko.pk))
    assert company_analysis(eko).evaluation.result("employees").value == 40


def test_results_of_another_release_are_computed_again(eko, run_jobs):
    run_jobs()
    Assessment.objects.update(program="earlier", basis="not readable any more")
    assert len(company_analysis(eko).statements.periods) == 3


def test_the_overview_gives_figures_and_peers_and_leads_to_the_tests_of_the_grade(client_of, auditor, eko):
    client, grade_url = client_of(auditor), f"/companies/{eko.pk}/risk-grade/"
    overview = client.get(eko.get_absolute_url())
    page = words_of(overview)
    assert "158,967 180,203 189,948" in page
    assert "Czechia, 2011" in page
    assert "Distant peers" in page
    assert "not tested on Czech companies" in page
    assert grade_url in overview.text
    assert "Polish" in client.get(grade_url).text


def test_a_ratio_opens_to_its_formula_and_inputs(client_of, analyst, eko):
    working = client_of(analyst).get(f"/companies/{eko.pk}/working/roa/2018-12-31/", headers={"HX-Request": "true"})
    assert "<html" not in working.text
    assert "189,948" in words_of(working)
    assert f"/companies/{eko.pk}/working/ebit/2018-12-31/" in working.text


@pytest.mark.parametrize("tail", ["nothing/2018-12-31", "roa/2001-12-31", "roa/yesterday"])
def test_the_working_of_what_does_not_exist_is_not_found(client_of, analyst, eko, tail):
    assert client_of(analyst).get(f"/companies/{eko.pk}/working/{tail}/").status_code == 404


def test_a_company_without_statements_says_what_to_do(client_of, analyst, company):
    assert "Add statements" in client_of(analyst).get(company.get_absolute_url()).text


def test_loading_the_samples_twice_adds_them_once(analyst):
    add_sample_companies(analyst)
    add_sample_companies(analyst)
    assert Company.objects.count() == 3
