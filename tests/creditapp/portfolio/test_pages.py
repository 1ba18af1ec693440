import io
import zipfile

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from python_calamine import CalamineWorkbook

from benchmarks.made_up_portfolio import portfolio_table
from creditapp.audit.models import Event
from creditapp.companies.models import Company
from creditapp.policy.versions import current_version
from tests.support.portfolio_tables import STRONG, WEAK, imported, table
from tests.support.words import words_of

pytestmark = pytest.mark.postgresql

ROWS = (
    *(f"Chemo,11111111,20.13,2023,{STRONG}", f"Chemo,11111111,20.13,2024,{WEAK}"),
    *(f"Čáslavská pila,,16.10,2023,{WEAK}", f"Čáslavská pila,,16.10,2024,{STRONG}"),
    f"Hutě,,41.20,2023,{STRONG.replace('2000', '3000')}",
)


@pytest.fixture
def portfolio(analyst, run_jobs):
    imported(analyst, run_jobs, table(*ROWS))
    Company.objects.create(name="Cukrovar")


@pytest.fixture
def get(client_of, auditor):
    return client_of(auditor).get


def comparing(*names):
    companies = Company.objects.filter(name__in=names) if names else Company.objects.all()[:10]
    return "/companies/compare/?" + "&".join(f"company={company.pk}" for company in companies)


def test_an_empty_installation_offers_the_samples(client_of, analyst):
    assert "Load the sample companies" in client_of(analyst).get("/companies/").text


@pytest.mark.parametrize(
    ("query", "names"),
    [
        ("", "Cukrovar Čáslavská Hutě Chemo"),
        ("sort=-name", "Chemo Hutě Čáslavská Cukrovar"),
        ("sort=-sales", "Hutě Čáslavská Chemo Cukrovar"),
        ("sort=sales", "Chemo Čáslavská Hutě Cukrovar"),
        ("sort=-risk_score&section=C", "Chemo Čáslavská"),
        ("q=PILA+caslav", "Čáslavská"),
        ("q=1111", "Chemo"),
        ("q=%25", ""),
        ("grade=A", "Čáslavská Hutě"),
        ("grade=none", "Cukrovar"),
        ("change=worse", "Chemo"),
        ("change=better", "Čáslavská"),
        ("sort=password&grade=Z&page=x&q=%00", "Cukrovar Čáslavská Hutě Chemo"),
    ],
)
def test_the_list_searches_filters_and_sorts(portfolio, get, query, names):
    assert [company.name.split()[0] for company in get(f"/companies/?{query}").context["page"]] == names.split()


def test_the_list_leads_with_the_spread_of_grades_and_who_got_worse(portfolio, get):
    answer = get("/companies/?grade=E")
    assert [each.count for each in answer.context["spread"].grades] == [2, 0, 0, 0, 1, 1]
    page = words_of(answer)
    assert "4 companies; graded D or E: 1. 1 has a worse grade" in page
    assert "A → E" in page
    assert "not checked for red flags: 3. The grade is not tested on Czech companies" in page


def test_the_export_holds_the_filtered_list_with_numbers_as_numbers(portfolio, client_of, auditor):
    content = client_of(auditor, "cs").get("/companies/export/?change=worse").getvalue()
    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    heading, row = book.get_sheet_by_index(0).to_python()
    cells = dict(zip(heading, row, strict=True))
    assert (cells["Společnost"], cells["IČO"], cells["Rizikový stupeň"], cells["Běžná likvidita"]) == (
        "Chemo",
        "11111111",
        "E",
        0.25,
    )
    assert "Na českých podnicích" in book.get_sheet_by_index(1).to_python()[0][0]
    assert Event.objects.first().details == {"companies": 1, "change": "worse"}


@pytest.mark.parametrize("name", ["=SUM(A1:A9)", "{=A1}", "https://example.org", "<script>x</script>", "<r>a & b</r>"])
def test_a_name_stays_text_in_the_list_the_comparison_and_the_export(analyst, run_jobs, get, name):
    imported(analyst, run_jobs, table(f"{name},,,2024,{STRONG}", f"Other,,,2024,{WEAK}"))
    assert name in words_of(get("/companies/"))
    assert f"Ranks first: {name}" in words_of(get(comparing()))
    content = io.BytesIO(get("/companies/export/").getvalue())
    sheet = zipfile.ZipFile(content).read("xl/worksheets/sheet1.xml")
    assert b"<f" not in sheet
    assert b"hyperlink" not in sheet
    content.seek(0)
    assert name in [row[0].strip() for row in CalamineWorkbook.from_filelike(content).get_sheet_by_index(0).to_python()]


def test_companies_are_compared_in_the_year_that_most_of_them_have(portfolio, get):
    page = words_of(get(comparing()))
    assert "side by side · 2023" in page
    assert "no figures for this year: Cukrovar" in page
    assert "Current ratio 0.25 6.00 6.00" in page
    assert "Return on equity (ROE) is not defined for every company" in page


def test_the_year_and_the_indicators_of_a_ranking_can_be_chosen(portfolio, get):
    page = words_of(get(comparing() + "&year=2024&indicators=current_ratio&indicators=debt_ratio"))
    assert "Ranks first: Čáslavská pila All methods give the same order" in page
    assert "Points 100.00 1. 0.00 2." in page
    assert "Simple share 4.71 1. 0.31 2." in page


def test_a_company_is_added_to_a_comparison_by_searching(portfolio, get):
    answer = get(comparing("Chemo") + "&q=hute")
    assert "Choose at least two" in answer.text
    assert (
        f'href="?company={Company.objects.get(name="Chemo").pk}&amp;company={Company.objects.get(name="Hutě").pk}"'
        in answer.text
    )


@pytest.mark.parametrize("query", ["company=x", "company=99999999999999999999", "year=soon", "indicators=luck"])
def test_a_mistyped_comparison_says_so(db, get, query):
    assert 'role="alert"' in get(f"/companies/compare/?{query}").text


def test_pages_take_a_constant_number_of_queries(analyst, run_jobs, get):
    def queries():
        company = Company.objects.order_by("pk").last().get_absolute_url()
        counts = []
        for address in (
            "/companies/",
            "/companies/?q=a&sort=-sales",
            comparing(),
            company,
            company,
            company + "industry/",
        ):
            with CaptureQueriesContext(connection) as captured:
                assert get(address).status_code == 200
            counts.append(len(captured))
        return counts

    imported(analyst, run_jobs, portfolio_table(2, 2))
    get("/companies/")  # the first request also starts the session
    current_version()  # and the first overview stores the default policy
    few = queries()
    imported(analyst, run_jobs, portfolio_table(120, 5))
    assert queries() == few
    assert max(few[:3]) <= 8
    eleven = "&".join(f"company={company.pk}" for company in Company.objects.all()[:11])
    assert "At most 10 companies" in get(f"/companies/compare/?{eleven}").text
