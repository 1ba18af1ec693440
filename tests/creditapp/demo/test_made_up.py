"""The demo's made-up portfolio, peers and report."""

from datetime import date
from importlib.resources import files

import pytest
from django.urls import reverse

from analysis.notes import find_notes, read_page_texts
from analysis.reading import read_file
from analysis.statements import combine, prove
from creditapp.assessments.current import company_analysis
from creditapp.benchmarks.choices import PeerOptions
from creditapp.companies.models import Company
from creditapp.demo import portfolio
from creditapp.demo.made_up import REPORTING, statements_csv
from creditapp.demo.peers import add_made_up_peers
from creditapp.demo.report import REPORT, TRIAL_BALANCE
from creditapp.demo.samples import SAMPLES, add_sample_companies
from creditapp.filings.models import Upload
from tests.support.portfolio_tables import STRONG, imported, table

SHIPPED = files("creditapp.demo") / "statements"


def test_made_up_statements_balance_and_equity_follows_from_profit():
    for client in portfolio.CLIENTS:
        first, second, _ = years = client.company.years()
        assert all(year["total_assets"] == year["total_equity_and_liabilities"] for year in years)
        paid_out = first["equity"] + second["net_profit"] - second["equity"]
        assert paid_out == pytest.approx(max(first["net_profit"], 0) / 2, abs=1)


def test_the_reader_finds_no_broken_sum_in_them():
    [filing] = read_file(statements_csv(dict(enumerate(REPORTING.years(), 2021))), "made-up.csv")
    assert not any(check.broken for check in prove(filing).checks)


@pytest.mark.slow
def test_made_up_peers_serve_samples_and_no_real_company(analyst, run_jobs):
    imported(analyst, run_jobs, table(f"Real,,25.62,2024,{STRONG}", f"Sample,,25.62,2024,{STRONG}"))
    Company.objects.filter(name="Sample").update(is_sample=True)
    add_made_up_peers(analyst, 2024)
    real, sample = Company.objects.all()
    match = company_analysis(sample).peers[-1].match
    assert ("made-up peers" in match.description.en, match.is_fallback) == (True, False)
    assert company_analysis(real).peers[-1].match.benchmark.country == "SE"
    assert not PeerOptions(real, company_analysis(real)).offers(match.benchmark.key)


@pytest.mark.slow
def test_the_upload_page_offers_the_report_and_it_goes_to_one_sample_company(client_of, analyst):
    client = client_of(analyst)
    assert 'action="/samples/report/"' in client.get(reverse("filings:upload")).text
    for _ in range(2):
        address = client.post("/samples/report/").url
    upload = Upload.objects.latest("pk")
    assert (address, upload.company) == (upload.get_absolute_url(), Company.objects.get(is_sample=True))
    assert set(upload.documents.values_list("name", flat=True)) == {REPORT, TRIAL_BALANCE}
    add_sample_companies(analyst)
    assert Company.objects.count() == 1 + len(SAMPLES)


@pytest.mark.slow
def test_the_shipped_report_lists_the_companys_loans():
    figures = REPORTING.years(last_months=6)[-2]
    notes = find_notes(read_page_texts((SHIPPED / REPORT).read_bytes(), skip=(1, 2, 3)))
    assert [(loan.lender, loan.kind, loan.balance, loan.rate, loan.maturity) for loan in notes.loans] == [
        ("Smyšlená banka, a.s.", "term_loan", figures["long_term_bank_loans"], 6, date(2035, 12, 31)),
        ("Smyšlená banka, a.s.", "credit_line", figures["short_term_bank_loans"], 6, date(2026, 11, 30)),
    ]


def test_the_shipped_trial_balance_holds_the_companys_half_year():
    [period] = combine(read_file((SHIPPED / TRIAL_BALANCE).read_bytes(), TRIAL_BALANCE)).every_period[-1:]
    wanted = REPORTING.years(last_months=6)[-1]
    keys = ("total_assets", "equity", "product_sales", "net_profit")
    assert (period.months, *(period.figures[key] for key in keys)) == (6, *(wanted[key] for key in keys))
