import pytest

from benchmarks.made_up_portfolio import portfolio_table
from creditapp.assessments.current import company_analysis
from creditapp.audit.models import Event
from creditapp.benchmarks.library import library
from creditapp.benchmarks.models import BankBenchmark
from creditapp.companies.models import Company
from creditapp.demo.samples import add_sample_companies
from creditapp.jobs.models import Job
from creditapp.portfolio.models import FigureHistory
from tests.support.portfolio_tables import STRONG, as_file, imported, table
from tests.support.words import words_of

DETAILS = {"name": "Ours", "source": "Loan files", "nace_edition": 2008, "size_measure": "total_assets"}
QUARTILES = """nace,year,indicator,n,q1,median,q3
25.1,2024,roa,80,0.02,0.05,0.1
25.1,2024,current_ratio,80,1,1.5,7
25.1,2024,debt_ratio,80,0.05,0.08,0.7
25.1,2024,luck,80,1,2,3
"""


def firms(count, nace="25.11"):
    """Their equity ratios are 1 %, 2 % and so on."""
    rows = (f"Firm {n},{nace},2024,1000,{10 * n},{1000 - 10 * n}" for n in range(1, count + 1))
    return table(*rows, header="company,nace,year,total_assets,equity,liabilities")


@pytest.fixture
def add(client_of, administrator, run_jobs):
    def add_and_open(origin, content=None, **details):
        client = client_of(administrator)
        files = {"table": as_file(content), "country": "CZ", "convention": "standard"} if content else {}
        address = client.post(f"/benchmarks/new/{origin}/", DETAILS | files | details).url
        run_jobs()
        return words_of(client.get(address))

    return add_and_open


@pytest.fixture
def steelworks(analyst, run_jobs):
    imported(analyst, run_jobs, table(f"Ocel,11111111,25.11,2024,{STRONG}"))
    return Company.objects.get(name="Ocel")


def peers_of(company):
    return company_analysis(Company.objects.get(pk=company.pk)).peers[-1]


def test_a_new_installation_says_that_its_benchmarks_are_old_or_foreign(client_of, auditor):
    page = words_of(client_of(auditor).get("/benchmarks/"))
    assert "old or foreign peers" in page
    assert "Slovakia 2012–2015" in page
    assert "Build from" not in page


@pytest.mark.parametrize("language", ["en", "cs"])
def test_every_shipped_benchmark_opens_with_its_source(client_of, auditor, language):
    for entry in library():
        page = words_of(client_of(auditor, language).get(f"/benchmarks/{entry.benchmark.key}/?industry=x&group=y"))
        assert entry.benchmark.source.in_language(language) in page


@pytest.mark.postgresql
def test_a_benchmark_of_the_clients_has_their_quartiles_and_serves_them(analyst, run_jobs, add):
    imported(analyst, run_jobs, firms(21))
    company = Company.objects.get(name="Firm 20")
    assert peers_of(company).match.is_fallback
    assert "6.0 % 11.0 % 16.0 %" in add("clients")
    match = peers_of(company).match
    assert (match.benchmark.name.en, match.group.count, match.gaps) == ("Ours", 21, ())


def test_samples_other_currencies_and_unverified_figures_stay_out_of_the_clients_benchmark(analyst, run_jobs, add):
    add_sample_companies(analyst)
    imported(analyst, run_jobs, firms(13))
    in_euros, unverified = FigureHistory.objects.filter(company__name__in=["Firm 12", "Firm 13"])
    in_euros.periods[0]["currency"], unverified.periods[0]["doubtful"] = "EUR", ["equity"]
    in_euros.save()
    unverified.save()
    add("clients")
    entry = library()[0]
    group = entry.groups(entry.industries[0])[0]
    assert (entry.years, group.count, group.statistics["equity_ratio"].count) == ("2024", 12, 11)


def test_clients_are_sized_by_their_recorded_employees(analyst, run_jobs, add):
    imported(analyst, run_jobs, firms(10))
    Company.objects.update(employees=30)
    assert "2024, 11 to 50 employees, 10 firms" in add("clients", size_measure="employees")


@pytest.mark.parametrize("clients", [0, 9])
def test_too_few_clients_give_no_benchmark_and_say_why(analyst, run_jobs, add, clients):
    if clients:
        imported(analyst, run_jobs, firms(clients))
    assert "No year has the figures of 10 companies" in add("clients")
    assert not library()[0].is_in_use


def test_an_uploaded_sample_adds_no_clients_and_reports_its_bad_rows(add):
    page = add("sample", firms(12) + "Broken,25.11,2024,many,1,1\n", country="DE")
    assert "Germany" in page
    assert "12 firms" in page
    assert "14 total_assets: “many” is not a number" in page
    assert not Company.objects.exists()


@pytest.mark.postgresql
def test_ready_made_quartiles_grade_a_company_and_lose_only_their_bad_row(add, steelworks):
    assert "5 indicator: “luck” is not known" in add("ready_made", QUARTILES)
    grades = {place.indicator.key: place.grade for place in peers_of(steelworks).counted}
    # ROA is 25.5 %, the current ratio 6 and the debt ratio 10 %.
    assert grades == {"roa": 1, "current_ratio": 2, "debt_ratio": 3}


@pytest.mark.parametrize(
    ("content", "cause"),
    [("a,b\n1,2\n", "has no column “nace”"), ("nace,year,indicator,mean\n25,2024,roa,7.5\n", "looks like per cent")],
)
def test_a_table_that_cannot_be_used_says_why(add, content, cause):
    assert cause in add("ready_made", content)


@pytest.mark.postgresql
def test_a_job_run_twice_stores_its_groups_once(add, run_jobs):
    add("sample", portfolio_table(12, 1))
    benchmark = BankBenchmark.objects.get()
    groups = benchmark.groups.count()
    for state in ("in_use", "preparing"):
        BankBenchmark.objects.update(state=state)
        Job.objects.update(state="waiting")
        run_jobs()
        assert benchmark.groups.count() == groups > 0


def test_a_withdrawn_benchmark_stops_serving_until_it_is_put_back(client_of, administrator, add, steelworks):
    add("ready_made", QUARTILES)
    client, number = client_of(administrator), BankBenchmark.objects.get().pk
    assert peers_of(steelworks).match.benchmark.country == "CZ"
    client.post(f"/benchmarks/{number}/withdraw/")
    assert peers_of(steelworks).match.benchmark.country == "SE"
    client.post(f"/benchmarks/{number}/put-back/")
    assert peers_of(steelworks).match.benchmark.country == "CZ"
    actions = Event.objects.filter(action__startswith="benchmark").values_list("action", flat=True)
    assert list(actions) == ["benchmark.put_back", "benchmark.withdrawn", "benchmark.added"]


def test_an_unfinished_benchmark_cannot_be_put_in_use(client_of, administrator, add):
    add("clients")
    answer = client_of(administrator).post(f"/benchmarks/{BankBenchmark.objects.get().pk}/put-back/", follow=True)
    assert "never finished" in answer.text
    assert not library()[0].is_in_use


def test_only_an_administrator_changes_the_library(client_of, approver, add):
    add("ready_made", QUARTILES)
    client = client_of(approver)
    assert client.post("/benchmarks/new/clients/", DETAILS).status_code == 403
    assert client.post(f"/benchmarks/{BankBenchmark.objects.get().pk}/withdraw/").status_code == 403


@pytest.mark.parametrize("address", ["/benchmarks/bank-7/", "/benchmarks/new/guesswork/"])
def test_what_does_not_exist_is_not_found(client_of, administrator, address):
    assert client_of(administrator).get(address).status_code == 404


@pytest.mark.postgresql
def test_twenty_clients_in_a_division_bring_an_offer_until_the_benchmark_is_built(
    client_of, administrator, analyst, run_jobs, add
):
    def offers():
        addresses = ("/benchmarks/", f"/companies/{Company.objects.get(name='Firm 1').pk}/industry/")
        pages = [words_of(client_of(administrator).get(address)) for address in addresses]
        return ["20 clients with statements for 2024" in page for page in pages]

    imported(analyst, run_jobs, firms(20))
    Company.objects.filter(name="Firm 20").update(is_sample=True)
    assert offers() == [False, False]
    add("clients")
    Company.objects.update(is_sample=False)
    assert offers() == [True, True]
    add("clients")
    assert offers() == [False, False]
