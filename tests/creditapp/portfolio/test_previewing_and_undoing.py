import pytest
from django.db.models import Q
from django.forms.models import model_to_dict
from django.urls import reverse

from analysis.text import RefusedInput
from benchmarks.made_up_portfolio import portfolio_table
from creditapp.assessments.current import company_analysis
from creditapp.audit.models import Event
from creditapp.companies.changes import save_company
from creditapp.companies.models import Company
from creditapp.jobs.models import Job
from creditapp.merging.actions import merge_companies
from creditapp.portfolio import importing
from creditapp.portfolio.models import ImportedYear, PortfolioImport, Standing
from creditapp.portfolio.undoing import undo_import
from tests.support.api import Caller
from tests.support.forms import form_with
from tests.support.portfolio_tables import HEADER, STRONG, WEAK, as_file, imported, table
from tests.support.words import words_of

pytestmark = pytest.mark.postgresql


@pytest.fixture
def load(analyst, run_jobs):
    return lambda *rows, header=HEADER: imported(analyst, run_jobs, table(*rows, header=header))


@pytest.fixture
def undo(analyst, run_jobs):
    def undo_now(done):
        undo_import(analyst, done)
        run_jobs()
        return PortfolioImport.objects.get(pk=done.pk)

    return undo_now


def everything():
    return [
        list(Company.objects.values("pk", "name", "ico", "nace", "nace_edition", "employees", "search_text")),
        list(ImportedYear.objects.order_by("company", "year").values("company", "year", "figures", "source")),
        [model_to_dict(each) for each in Standing.objects.order_by("pk")],
    ]


def causes(done):
    return {row.number: " ".join(row.cause.en.split()) for row in done.upload.rejected_rows.all()}


def test_the_page_previews_and_imports_once_confirmed(client_of, analyst, load, run_jobs):
    load(f"Old,,,2024,{STRONG}")
    before, client = everything(), client_of(analyst)
    content = as_file(table(f"Old,,,2024,{WEAK}", f"New,,,2024,{STRONG}", f"Bad,,,2052,{STRONG}"))
    address = client.post(
        "/companies/imports/", form_with(client.get("/companies/imports/"), "table") | {"table": content}
    ).url
    run_jobs()
    preview = words_of(client.get(address))
    assert "Rows to import: 2 of 3. New companies: 1. Stored companies with new figures: 1." in preview
    assert "Equity, 2024: 900 → −400" in preview.replace("-400", "−400")
    assert "2052 has not begun yet" in preview
    assert everything() == before

    for _twice in range(2):
        client.post(f"{address}confirm/")
        run_jobs()
    assert "Rows imported: 2 of 3. New companies: 1. Stored companies with new figures: 1." in words_of(
        client.get(address)
    )
    client.post(f"{address}undo/")
    run_jobs()
    assert "This import was undone" in client.get(address).text
    assert everything() == before


def test_the_api_imports_in_one_call_previews_on_request_and_undoes(analyst, run_jobs):
    api, content = Caller(analyst), table(f"Vzor,,,2024,{STRONG}")
    previewed = f"portfolio-imports/{api.send_files('portfolio-imports/', table=as_file(content), preview=True)['id']}/"
    run_jobs()
    assert (api.get(previewed)["companies_created"], Company.objects.count()) == (1, 0)
    api.post(f"{previewed}undo/", 409)
    direct = f"portfolio-imports/{api.send_files('portfolio-imports/', table=as_file(content))['id']}/"
    run_jobs()
    assert (api.get(direct)["can_be_undone"], Company.objects.count()) == (True, 1)
    api.post(f"{direct}undo/", 202)
    run_jobs()
    assert not Company.objects.exists()
    api.post(f"{previewed}confirm/", 202)
    run_jobs()
    api.delete(f"companies/{Company.objects.get().pk}/imported-years/2024/")
    assert (ImportedYear.objects.count(), Standing.objects.count()) == (0, 0)


def test_undoing_restores_years_details_and_grades_in_every_chunk(analyst, run_jobs, undo, monkeypatch):
    monkeypatch.setattr(importing, "COMPANIES_PER_CHUNK", 3)
    imported(analyst, run_jobs, portfolio_table(4, 1))
    Company.objects.create(name="Kovo družstvo 6, s.r.o.")
    before = everything()
    done = imported(analyst, run_jobs, portfolio_table(8, 2, seed=2))
    assert (done.companies_created, done.companies_changed) == (3, 5)
    undo(done)
    Job.objects.update(state="waiting")
    Job.objects.exclude(kind="undo_import").update(state="done")
    run_jobs()
    assert everything() == before


def test_undoing_keeps_a_company_that_somebody_has_worked_on(analyst, load, undo):
    done = load(f"Edited,,,2024,{STRONG}", f"Only opened,,,2024,{STRONG}")
    edited, opened = Company.objects.all()
    edited.seat = "Brno"
    save_company(analyst, edited)
    company_analysis(opened)
    assert undo(done).companies_kept == 1
    assert (list(Company.objects.all()), Standing.objects.count()) == ([edited], 0)


def test_undoing_follows_a_merge_and_spares_the_survivor(administrator, company, load, undo):
    done = load(f"Duplicate,,,2024,{STRONG}")
    merge_companies(administrator, Company.objects.get(name="Duplicate"), company)
    undo(done)
    assert (list(Company.objects.all()), ImportedYear.objects.count()) == ([company], 0)


def test_imports_of_one_company_are_undone_latest_first(load, undo):
    first, second, _other = (load(f"{name},,,2024,{STRONG}") for name in ("A", "A", "B"))
    with pytest.raises(RefusedInput, match="Undo that one first"):
        undo(first)
    undo(second)
    undo(first)
    assert Company.objects.get().name == "B"


def test_an_import_of_the_release_says_that_it_cannot_be_undone(client_of, analyst, load, undo):
    done = load(f"A,,,2024,{STRONG}")
    PortfolioImport.objects.update(is_recorded=False)
    assert "cannot be undone" in client_of(analyst).get(reverse("portfolio:import", args=[done.pk])).text
    with pytest.raises(RefusedInput, match="earlier version"):
        undo(done)


def test_a_narrower_table_keeps_the_years_other_figures(load):
    load(f"Vzor,,,2024,{STRONG}")
    load("Vzor,2024,2500,", header="company,year,sales,equity")
    figures = ImportedYear.objects.get().figures
    assert (figures["sales"], figures["equity"], figures["total_assets"]) == (2500, 900, 1000)
    changes = Event.objects.filter(action="company.imported").first().changes
    assert [" ".join(change.en.split()) for change in changes] == ["Total sales, 2024: 2,000 → 2,500"]


def test_a_future_year_that_the_release_stored_is_not_the_latest(client_of, analyst, load):
    load(f"Vzor,,,2023,{STRONG}", f"Vzor,,,2024,{WEAK}")
    ImportedYear.objects.filter(year=2024).update(year=2052)
    company = Company.objects.get()
    assert company_analysis(company).statements.periods[-1].end.year == 2023
    assert "a future year" in client_of(analyst).get(reverse("company_pages:files", args=[company.pk])).text


def test_equity_above_the_assets_is_refused_alone_or_with_stored_figures(load):
    header = "company,year,total_assets,equity"
    done = load("A,2024,1000,4190", "B,2024,1000,400", header=header)
    assert causes(done)[2].startswith("Equity (4,190) cannot exceed Total assets (1,000)")
    assert causes(load("B,2024,,4190", header=header))[2].startswith("With the figures imported earlier")
    assert ImportedYear.objects.values_list("company__name", "figures__equity").get() == ("B", 400)


def test_figures_that_contradict_each_other_are_marked_unverified(load):
    assert load(f"A,,,2024,{STRONG.replace('900,100', '900,700')}").rows_questioned == 1
    assert Standing.objects.get().is_doubtful
    assert "liabilities" in company_analysis(Company.objects.get()).statements.periods[0].unverified


@pytest.mark.parametrize("total", ["Celkem,33333333", "Total:,33333333", "Celkem klienti,33333333", "Součet,"])
def test_a_total_row_is_no_company_whatever_its_ico(load, total):
    done = load("A,11111111,100,10", "B,22222222,200,30", f"{total},300,40", header="company,ico,total_assets,equity")
    assert causes(done) == {4: "This is a total, not a company."}


def test_a_company_may_be_called_total(load):
    assert causes(load(f"Total,12345679,,2024,{STRONG}", f"Total Servis s.r.o.,,,2024,{WEAK}")) == {}


def test_a_row_that_statements_override_is_not_reported_as_imported(firm, load):
    done = load(f"Vzor s.r.o.,01234567,,2024,{WEAK}", f"Vzor s.r.o.,01234567,,2020,{WEAK}")
    assert (done.rows_done, done.rows_overridden) == (1, 1)
    assert [(each.row, each.words.en) for each in done.remarks] == [
        (2, "Not used: the company's own statements cover 2024.")
    ]


def test_no_grade_got_worse_across_a_gap_of_years(load):
    load(f"Vzor,,,2015,{STRONG}", f"Vzor,,,2024,{WEAK}")
    assert Standing.objects.values_list("risk_grade", "previous_grade", "grades_lost").get() == ("E", "", None)


def test_names_that_differ_in_case_or_a_comma_are_one_company(load):
    load(f"Vzor s.r.o.,,,2022,{STRONG}", f'"VZOR, s.r.o.",,,2023,{STRONG}')
    load(f"Vzor spol. s r.o.,,,2024,{STRONG}")
    assert Company.objects.get().imported_years.count() == 3


def test_a_hidden_company_gets_no_figures_and_no_twin(company, load, monkeypatch):
    monkeypatch.setattr("creditapp.companies.access.hidden_from", lambda user: Q(pk=company.pk))
    assert "you have no access" in causes(load(f"Vzor,01234567,,2024,{STRONG}"))[2]
    assert (Company.objects.count(), ImportedYear.objects.count()) == (1, 0)


def test_an_imported_company_says_that_its_figures_are_unchecked(client_of, analyst, firm, load):
    load(f"Imported,,,2024,{STRONG}")
    imported_page, filed_page = (
        words_of(client_of(analyst).get(each.get_absolute_url())) for each in Company.objects.all()
    )
    assert "The figures for 2024 come from an imported table and are unchecked" in imported_page
    assert "No red flags" not in imported_page
    assert "From the statements" not in imported_page
    assert "From the statements" in filed_page
    assert "imported table" not in filed_page
