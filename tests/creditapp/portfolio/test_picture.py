import io
from datetime import date

import pytest
from python_calamine import CalamineWorkbook

from analysis.lending import Stage
from analysis.text import Text
from creditapp.assessments.current import company_analysis
from creditapp.assessments.headline import has_red_flags, listed_headlines
from creditapp.companies.models import Company
from creditapp.monitoring.models import Alert, WatchedLoan
from creditapp.registers.models import RegisterSource, StageEntry
from tests.support import loans
from tests.support.loans import thesis_company
from tests.support.portfolio_tables import STRONG, WEAK, imported, table
from tests.support.words import words_of

pytestmark = pytest.mark.postgresql


@pytest.fixture
def get(client_of, auditor):
    return client_of(auditor).get


def entered(company, *stages, source=RegisterSource.HAND, ico=""):
    for stage in stages:
        StageEntry.objects.create(company=company, stage_key=stage, source=source, ico=ico)


def breach(company):
    Alert.objects.create(company=company, kind=Alert.Kind.BREACH, key="cover", message=Text.same("Breached."))


def test_the_database_counts_as_flagged_whom_the_headline_flags(eko):
    names = ("Petition", "Ended", "Other IČO", "Breach", "Pila V  likvidaci", "Služby pro likvidaci")
    petition, ended, other, in_breach, *_ = (Company.objects.create(name=name) for name in names)
    entered(petition, Stage.NONE, Stage.PETITION)
    entered(ended, Stage.PETITION, Stage.NONE)
    entered(other, Stage.BANKRUPTCY, source=RegisterSource.ISIR, ico="11111111")
    breach(in_breach)
    indebted = thesis_company("lasselsberger.csv")
    for company in (eko, indebted):
        company_analysis(company)
    companies = list(Company.objects.all())
    flagged = {
        each.name for each, headline in zip(companies, listed_headlines(companies), strict=True) if headline.flags
    }
    assert flagged == {"Petition", "Breach", "Pila V  likvidaci", indebted.name}
    assert {each.name for each in Company.objects.filter(has_red_flags())} == flagged


def test_the_spread_the_filter_and_the_export_show_a_flag_behind_a_good_grade(analyst, run_jobs, get):
    imported(analyst, run_jobs, table(f"Huť,,,2024,{STRONG}", f"Pila,,,2024,{STRONG}"))
    entered(Company.objects.get(name="Huť"), Stage.BANKRUPTCY)
    page = get("/companies/?flagged=yes")
    assert [company.name for company in page.context["page"]] == ["Huť"]
    best = page.context["spread"].grades[0]
    assert (best.count, best.flagged) == (2, 1)
    book = CalamineWorkbook.from_filelike(io.BytesIO(get("/companies/export/").getvalue()))
    heading, *rows = book.get_sheet_by_index(0).to_python()
    failed, other = (dict(zip(heading, row, strict=True)) for row in rows)
    assert (failed["Risk grade"], failed["Overall risk"]) == ("A", "Insolvent or in liquidation")
    assert "Bankruptcy" in failed["Red flags"]
    assert other["Red flags"].startswith("Not checked")


def test_moves_run_from_the_grade_before_to_the_latest(analyst, run_jobs, get):
    rows = (f"Chemo,,,2023,{STRONG}", f"Chemo,,,2024,{WEAK}", f"Huť,,,2024,{STRONG}")
    imported(analyst, run_jobs, table(*rows))
    page = words_of(get("/companies/picture/"))
    assert "A → 0 0 0 0 1 B → 0 0 0 0 0" in page
    assert "E → 0 0 0 0 0" in page
    assert "No loan is granted" in page


def test_exposure_adds_up_by_grade_and_industry_and_a_late_review_is_listed(analyst, approver, borrower, get):
    loans.rule(approver, loans.submitted(analyst, borrower))
    breach(borrower)
    exposure = get("/companies/picture/").context["exposure"]
    assert (exposure.total, exposure.flagged, exposure.borrowers) == (10_000_000, 10_000_000, 1)
    assert [each.key for each in exposure.by_grade if each.amount] == [company_analysis(borrower).risk[-1].grade]
    assert [(each.key, each.amount) for each in exposure.by_industry] == [("C", 10_000_000)]
    WatchedLoan.objects.update(is_signed=True, review_on=date(2020, 6, 30))
    assert "Vzor s.r.o. Overdue" in words_of(get("/companies/picture/"))
    assert "due on 30 Jun 2020" in words_of(get(borrower.get_absolute_url()))
