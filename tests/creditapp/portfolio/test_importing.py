import re

import pytest
from django.forms.models import model_to_dict

from benchmarks.made_up_portfolio import portfolio_table
from creditapp.assessments.current import company_analysis
from creditapp.audit.models import Event
from creditapp.companies.models import Company
from creditapp.demo.samples import add_sample_companies
from creditapp.jobs.models import Job
from creditapp.portfolio import importing, standings
from creditapp.portfolio.models import ImportedYear, PortfolioImport, Standing
from tests.support.portfolio_tables import STRONG, WEAK, as_file, imported, table
from tests.support.words import words_of

pytestmark = pytest.mark.postgresql


@pytest.fixture
def load(analyst, run_jobs):
    return lambda *rows, **options: imported(analyst, run_jobs, table(*rows), **options)


@pytest.fixture
def upload(client_of, analyst):
    def post(content, user=analyst):
        form = {"table": as_file(content, "klienti ž.csv"), "nace_edition": 2008, "default_year": 2022}
        return client_of(user).post("/companies/imports/", form)

    return post


def test_an_import_shows_progress_then_its_bad_rows_and_keeps_the_good(client_of, auditor, upload, run_jobs):
    content = table(f"Good,,,,{STRONG}", f"Bad,,,<b>,{STRONG}", f"Also good,,,2024,{WEAK}")
    address, client = upload(content).url, client_of(auditor)
    assert "<progress" in client.get(address).text
    run_jobs()
    page = words_of(client.get(address))
    assert "Rows imported: 2 of 3" in page
    assert "3 year: “<b>” is not a year" in page
    assert "není rok" in words_of(client_of(auditor, "cs").get(address))
    assert {(each.company.name, each.end.year, each.risk_grade) for each in Standing.objects.all()} == {
        ("Good", 2022, "A"),
        ("Also good", 2024, "E"),
    }
    assert "klienti ž.csv" in words_of(client.get("/companies/imports/"))
    assert client.get(f"/tables/{PortfolioImport.objects.get().upload_id}/").getvalue() == content.encode()
    assert Event.objects.first().action == "table.downloaded"


@pytest.mark.parametrize(
    ("content", "cause"), [("a,b\n1,2\n", "no column “company”"), (table("A,,,,x"), "No row can be used")]
)
def test_a_table_that_cannot_be_used_says_why(client_of, analyst, upload, run_jobs, content, cause):
    address = upload(content).url
    run_jobs()
    assert cause in words_of(client_of(analyst).get(address))


def test_an_empty_file_and_an_auditor_start_nothing(upload, auditor):
    assert "file is empty" in upload("").text
    assert upload(table(f"Vzor,,,2024,{STRONG}"), auditor).status_code == 403
    assert not PortfolioImport.objects.exists()


def test_an_import_that_broke_off_goes_on_from_its_last_chunk(analyst, run_jobs, monkeypatch):
    monkeypatch.setattr(importing, "COMPANIES_PER_CHUNK", 4)
    store = standings.store_imported

    def fail_in_the_second_chunk(*arguments, **options):
        if Company.objects.count() == 8:
            raise MemoryError
        store(*arguments, **options)

    with monkeypatch.context() as patch:
        patch.setattr(standings, "store_imported", fail_in_the_second_chunk)
        broken = imported(analyst, run_jobs, portfolio_table(10, 2) + b"Bad,row\n")
    assert (broken.job.state, broken.job.steps_done, broken.job.steps, Company.objects.count()) == ("failed", 4, 10, 4)
    for _again in range(2):
        Job.objects.update(state="waiting")
        run_jobs()
        done = PortfolioImport.objects.get()
        assert (done.companies_created, done.rows_done, done.upload.rejected_rows.count()) == (10, 20, 1)
        assert (Standing.objects.count(), ImportedYear.objects.count()) == (10, 20)


def test_the_same_table_again_changes_nothing_and_a_new_year_moves_the_grade(load):
    first = f"Vzor,,,2023,{STRONG}"
    load(first)
    again = load(first)
    assert (again.companies_created, again.companies_changed, Company.objects.get().revision) == (0, 0, 0)
    assert load(f"VZOR,,,2024,{WEAK}").companies_changed == 1
    standing = Standing.objects.get()
    assert (standing.previous_grade, standing.risk_grade, standing.grades_lost) == ("A", "E", 4)
    history = Event.objects.filter(company_id=standing.pk).values_list("summary", flat=True)
    assert [summary.en for summary in history] == [
        f"Imported the figures of {year} from portfolio.csv" for year in (2024, 2023)
    ]


def test_a_company_that_was_opened_shows_its_corrected_row(load):
    load(f"Vzor,,,2024,{STRONG}")
    assert company_analysis(Company.objects.get()).risk[-1].grade == "A"
    load(f"Vzor,,,2024,{WEAK}")
    assert Standing.objects.get().risk_grade == company_analysis(Company.objects.get()).risk[-1].grade == "E"


def test_the_list_and_the_full_analysis_give_the_same_figures(analyst, run_jobs):
    imported(analyst, run_jobs, portfolio_table(3))
    listed = [model_to_dict(each, exclude=["is_analysed", "red_flags"]) for each in Standing.objects.order_by("pk")]
    for company in Company.objects.all():
        company_analysis(company)
    run_jobs()
    analysed = Standing.objects.filter(is_analysed=True).order_by("pk")
    assert [model_to_dict(each, exclude=["is_analysed", "red_flags"]) for each in analysed] == listed


def test_every_tab_of_an_imported_company_opens(client_of, analyst, run_jobs):
    imported(analyst, run_jobs, portfolio_table(1, 2))
    client, address = client_of(analyst), Company.objects.get().get_absolute_url()
    tabs = set(re.findall(rf'href="({address}[a-z/-]+)"', client.get(address).text))
    assert len(tabs) > 10
    assert {tab: client.get(tab, follow=True).status_code for tab in tabs} == dict.fromkeys(tabs, 200)


def test_a_companys_own_statements_take_precedence(analyst, run_jobs, load):
    add_sample_companies(analyst)
    Company.objects.filter(name="EKO").update(ico="11111111")
    run_jobs()
    load(f"Eko,11111111,,2018,{WEAK}", f"Eko,11111111,,2015,{WEAK}")
    eko = Company.objects.get(ico="11111111")
    assert company_analysis(eko).evaluation.values("total_assets").tolist() == [1000, 158_967, 180_203, 189_948]
    assert eko.standing.total_assets == 189_948


def test_details_fill_blanks_and_overwrite_nothing(load):
    Company.objects.create(name="Known", ico="11111111", nace="2511")
    Company.objects.create(name="Nameless")
    load(f"Renamed,11111111,41.20,2024,{STRONG}", f"Nameless,22222222,62.10,2024,{STRONG}", edition=2025)
    load(f"Renamed,11111111,41,2024,{STRONG}")
    assert list(Company.objects.values_list("name", "ico", "nace", "nace_edition")) == [
        ("Known", "11111111", "2511", 2008),
        ("Nameless", "22222222", "621", 2025),
    ]
    assert Company.objects.matching("22222222").exists()


def test_figures_never_go_to_a_company_that_may_be_another(load):
    for name, ico in (("Twin", "11111111"), ("Twin", "22222222"), ("Single", "33333333")):
        Company.objects.create(name=name, ico=ico)
    rows = ("Twin,", "Twin,44444444", "Twin,55555555", "Other name,33333333", "Single,")
    done = load(*(f"{row},,2024,{STRONG}" for row in rows))
    assert [(row.number, row.cause.en[:14]) for row in done.upload.rejected_rows.all()] == [
        (2, "Several stored"),
        (6, "Other rows giv"),
    ]
    assert set(ImportedYear.objects.values_list("company__ico", flat=True)) == {"33333333", "44444444", "55555555"}
