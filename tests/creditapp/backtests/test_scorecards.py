import pytest

from analysis.scoring.scorecard import shipped_scorecard
from benchmarks.made_up_portfolio import portfolio_frame, portfolio_table
from creditapp.assessments.current import company_analysis
from creditapp.backtests.models import Trial
from creditapp.companies.models import Company
from creditapp.scorecards.current import current_version
from tests.support.portfolio_tables import STRONG, as_file, imported, table
from tests.support.words import words_of

LABELLED = portfolio_table(600, 1)


@pytest.fixture
def tried(client_of, analyst, run_jobs):
    def run(content, **options):
        form = {"table": as_file(content), "sample": "our borrowers", **options}
        address = client_of(analyst).post("/scorecard/tests/new/", form).url
        run_jobs()
        return address

    return run


def test_the_scorecard_page_shows_its_points_and_what_it_was_tested_on(client_of, auditor):
    page = words_of(client_of(auditor).get("/scorecard/"))
    assert "Version 1 grades every company" in page
    assert "Polish companies" in page
    assert "Points: balance sheet alone" in page


def test_a_back_test_gives_each_models_auc_a_roc_chart_and_failures_by_grade(client_of, auditor, tried):
    address = tried(LABELLED)
    answer = client_of(auditor).get(address + "?curve=springate")
    page, test = words_of(answer), answer.context["test"]
    assert f"Statements tested: 600; of companies that failed: {portfolio_frame(600, 1).bankrupt.sum()}." in page
    assert f"IN05 index {test.of('in05').auc.words} 600".replace("\u00a0", " ") in page
    assert [str(series.name) for series in answer.context["roc"].series][1:] == ["Springate's S-score", "Chance"]
    assert sum(row.outcome.failed for row in answer.context["grades"]) == test.failed
    assert "Adopt" not in page


@pytest.mark.parametrize(
    ("content", "options", "cause"),
    [
        (table(f"Vzor,,,2024,{STRONG}"), {}, "add a column “bankrupt”"),
        (portfolio_table(40, 1), {"fits": "on"}, "Too few companies to fit on"),
    ],
    ids=["no labels", "too few"],
)
def test_a_table_that_cannot_test_says_why(client_of, analyst, tried, content, options, cause):
    assert cause in words_of(client_of(analyst).get(tried(content, **options)))


@pytest.mark.postgresql
def test_an_adopted_scorecard_grades_every_company_until_the_bank_returns_to_the_old(
    client_of, analyst, administrator, run_jobs, tried
):
    imported(analyst, run_jobs, table(f"Vzor,,,2024,{STRONG}"))
    before = company_analysis(Company.objects.get()).risk[-1].score
    address, client = tried(LABELLED, fits="on", is_czech="on"), client_of(administrator)
    assert "Statements tested: 180" in words_of(client.get(address))
    assert current_version()[0] == 1

    assert "Version 2 now grades" in client.post(address + "adopt/", follow=True).text
    run_jobs()
    listed = Company.objects.get().standing.risk_score
    risk = company_analysis(Company.objects.get()).risk[-1]
    assert risk.score == listed != before
    assert "our borrowers" in risk.tested_on.en
    assert "not been tested on Czech" not in words_of(client.get("/companies/"))
    assert "has been adopted" in words_of(client.get(address))
    assert "already in use" in client.post(address + "adopt/", follow=True).text

    client.post("/scorecard/versions/1/return/")
    run_jobs()
    assert current_version() == (3, shipped_scorecard())
    assert Company.objects.get().standing.risk_score == before
    assert "fit and compare again" in client.post(address + "adopt/", follow=True).text


def test_only_an_administrator_adopts_and_an_auditor_runs_no_test(client_of, approver, auditor, administrator, tried):
    address = tried(LABELLED)
    assert client_of(approver).post(address + "adopt/").status_code == 403
    assert client_of(approver).post("/scorecard/versions/1/return/").status_code == 403
    assert client_of(auditor).post("/scorecard/tests/new/", {"table": as_file(LABELLED)}).status_code == 403
    assert "fitted no scorecard" in client_of(administrator).post(address + "adopt/", follow=True).text
    assert client_of(administrator).post("/scorecard/versions/5/return/").status_code == 404
    assert Trial.objects.count() == current_version()[0] == 1
