import re
from dataclasses import replace
from datetime import date
from decimal import Decimal

import pypdfium2
import pytest
from django.core.files.base import ContentFile

from analysis.lending import DEFAULT_POLICY, DebtKind, ExistingDebt, StressSettings
from analysis.text import RefusedInput, Text
from creditapp.applications.decision_terms import DecisionTerms
from creditapp.applications.models import Application, DecisionOutcome, VerdictFile
from creditapp.applications.verdict.downloads import download_verdict
from creditapp.applications.verdict.shortening import shortened
from creditapp.audit.models import Event
from creditapp.policy.versions import publish
from tests.support import loans, made_up
from tests.support.words import pages_of, words_of

MARKUP = '#panic("x") *bold* $x^2$ <label> @ref \\ // not a comment'
MICRO = {
    "total_assets": (1000, 900),
    "fixed_assets": (400, 380),
    "current_assets": (600, 520),
    "total_equity_and_liabilities": (1000, 900),
    "equity": (450, 370),
    "liabilities": (550, 530),
    "payables": (550, 530),
}


def verdict(by, application, language="en"):
    return download_verdict(by, Application.objects.get(pk=application.pk), language)[1]


def test_page_one_of_an_approval_stands_alone_in_both_languages(analyst, approver):
    application = loans.submitted(analyst, loans.thesis_company(name="Žluťoučký kůň, a.s.", ico="01234567"))
    decision = loans.rule(approver, application)
    english, czech = (pages_of(verdict(analyst, application, language)) for language in ("en", "cs"))
    for words in (
        *("Žluťoučký kůň, a.s.", "01234567", "A cold store", "Term loan 10,000,000", "CZK 193,328 "),
        *("Approved with conditions", "RISK GRADE", f"{decision.appraisal.cover.value:.2f}"),
        *("189,948", "Exposure after", "Sustainable EBITDA"),
        *("Earnings cover the debt.", "checks that the insolvency register", "approver", "Valid until"),
    ):
        assert words in english[0]
    for words in ("Schváleno s podmínkami", "193 328 Kč", "Před čerpáním banka ověří"):
        assert words in czech[0]
    rest = " ".join(english[1:])
    for words in (
        "Financial analysis",
        "189,948",
        "Median",
        "rough guide only",
        "Sales fall by 10 %",
        "30 Jun 2024",
        "eko.csv",
        "SHA-256",
    ):
        assert words in rest
    assert "DRAFT" not in " ".join(english)
    assert "four-eyes" not in english[0]


def test_a_draft_is_pdf_a_with_vector_charts_and_says_draft_on_every_page(client_of, analyst):
    application = loans.drafted(analyst, loans.thesis_company())
    response = client_of(analyst).get(f"/applications/{application.pk}/verdict-en.pdf")
    pdf = response.getvalue()
    assert response["Content-Type"] == "application/pdf"
    assert b"<pdfaid:part>2</pdfaid:part>" in pdf
    assert all("draft credit verdict" in page.lower() for page in pages_of(pdf))
    assert "Sales and profit" in " ".join(pages_of(pdf))
    drawn = {shape.type for page in pypdfium2.PdfDocument(pdf) for shape in page.get_objects()}
    assert pypdfium2.raw.FPDF_PAGEOBJ_IMAGE not in drawn
    assert Event.objects.filter(action="application.draft_downloaded", user=analyst).exists()


def test_lasselsberger_is_referred_on_a_cover_of_1_10_before_the_loan(analyst):
    balance = Decimal(1_600_000_000)
    debt = ExistingDebt("Banks", DebtKind.TERM_LOAN, balance, Decimal(78_175_000) / balance, Decimal(160_000_000))
    company = loans.thesis_company("lasselsberger.csv")
    pages = pages_of(verdict(analyst, loans.drafted(analyst, company, on=date(2013, 6, 30), existing=(debt,))))
    assert "Refer" in pages[0]
    assert "cash runs out in year 1" in " ".join(pages)
    assert "EBITDA CZK 260,891,000" in " ".join(pages)
    assert "Cover without the new loan 1.10" in " ".join(pages)


@pytest.mark.postgresql
def test_later_statements_and_policy_leave_a_verdict_byte_for_byte(
    client_of, analyst, approver, administrator, company
):
    application = loans.submitted(analyst, loans.add_statements(company), amount=100_000)
    loans.rule(approver, application, loans.REFUSAL)

    def as_seen():
        page = words_of(client_of(analyst).get(application.get_absolute_url()))
        return [verdict(analyst, application, language) for language in ("en", "cs")], page

    before = as_seen()
    loans.add_statements(company, made_up.scaled(made_up.COMPANY, 3), year=2019)
    stricter = replace(DEFAULT_POLICY, stresses=StressSettings(sales_fall=Decimal("0.5")))
    publish(administrator, stricter, based_on=1, four_eyes=False, approval_valid_days=10)
    assert as_seen() == before
    assert "The orchard's lease ends next year." in pages_of(before[0][0])[0]

    stored = VerdictFile.objects.get(language="en").file
    stored.storage.delete(stored.name)
    with pytest.raises(RefusedInput, match="missing or differs"):
        verdict(analyst, application)
    stored.storage.save(stored.name, ContentFile(before[0][1]))
    with pytest.raises(RefusedInput, match="missing or differs"):
        verdict(analyst, application)


def test_long_and_odd_text_stays_text_and_page_one_keeps_its_signatures(administrator, company):
    publish(administrator, DEFAULT_POLICY, based_on=1, four_eyes=False, approval_valid_days=90)
    company.name = ("Příliš žluťoučký kůň úpěl ďábelské ódy " * 7)[:255]
    company.save()
    application = loans.submitted(administrator, loans.add_statements(company), purpose=f"{MARKUP} 漢 " + "účel " * 350)
    conditions = tuple(Text.same(f"Condition {index} " + "of some length " * 20) for index in range(15))
    reasons = "A reason. " * 590 + "The last word."
    loans.rule(
        administrator,
        application,
        DecisionTerms(DecisionOutcome.APPROVE_WITH_CONDITIONS, reasons, "x" * 6000, conditions),
    )
    first, *rest = pages_of(verdict(administrator, application))
    for words in (MARKUP, "[U+6F22]", "switched the four-eyes rule off", "DECIDED BY", "further on"):
        assert words in first
    assert "Total debt" in first
    assert "The last word." in " ".join(rest)
    assert "Condition 14" in " ".join(rest)


def test_a_busy_page_one_leaves_points_for_later_and_keeps_its_type_readable(analyst):
    debts = tuple(ExistingDebt(f"Bank {at % 2}", DebtKind.TERM_LOAN, Decimal(100_000_000)) for at in range(10))
    company = loans.thesis_company("lasselsberger.csv")
    pdf = verdict(analyst, loans.drafted(analyst, company, on=date(2013, 6, 30), amount=150_000_000, existing=debts))
    first, *rest = pages_of(pdf)
    assert re.search(r"CREDIT POLICY \+ \d+ further on", first)
    assert "The insolvency register has not been checked." in rest[0]
    assert "Bank 1 5 500,000,000" in " ".join(rest)
    letters = pypdfium2.PdfDocument(pdf)[0].get_textpage()
    at, _count = letters.search("Unsecured").get_next()
    assert pypdfium2.raw.FPDFText_GetFontSize(letters, at) >= 9


def test_prose_is_cut_after_a_sentence_and_never_after_an_abbreviation():
    words = "Tržby činí 5 mil. Kč a dále rostou. Vlastníkem je Vzor a.s. Praha, která ručí za všechny závazky."
    assert shortened(words, 80) == "Tržby činí 5 mil. Kč a dále rostou. …"
    assert shortened(words, 30) == "Tržby činí 5 mil. Kč a dále …"


def test_a_micro_balance_sheet_alone_gives_no_cover_and_says_why(analyst, company):
    first = pages_of(verdict(analyst, loans.drafted(analyst, loans.add_statements(company, MICRO))))[0]
    assert "Refer" in first
    assert first.count("EBITDA is not known") == 1


def test_a_draft_on_unverified_figures_says_so_on_page_one(analyst, company):
    loans.add_statements(company, made_up.COMPANY | {"inventories": (260, 170)}, exact=False)
    assert "unconfirmed, so the figures may be wrong" in pages_of(verdict(analyst, loans.drafted(analyst, company)))[0]


def test_a_company_in_liquidation_is_declined_and_its_lenders_positions_are_given(analyst, company):
    company.name = "Vzor s.r.o. v likvidaci"
    company.save()
    first, *rest = pages_of(verdict(analyst, loans.drafted(analyst, loans.add_statements(company), amount=1000)))
    assert "In liquidation: the policy allows no new loan." in first
    assert "New lender The company is being wound up" in " ".join(rest)


def test_a_long_schedule_is_printed_by_year_after_its_first_twelve_instalments(analyst):
    application = loans.drafted(analyst, loans.thesis_company(), months=360)
    words = " ".join(pages_of(verdict(analyst, application)))
    # CZK 10 million at 6 % over 30 years is 59,955.05 a month, from July 2019.
    assert re.search(r" 12 30 Jun 2020 \S+ \S+ 0\.00 59,955\.05 \S+ 13–18 2020 \S+ \S+ 0\.00 359,730\.30 ", words)
    assert re.search(r" 19–30 2021 \S+ \S+ 0\.00 719,460\.60 ", words)
    assert re.search(r" 355–360 2049 \S+ \S+ 0\.00 \S+ 0\.00 Total 10,000,000\.00 ", words)


def test_a_model_that_no_source_confirms_is_printed_as_such(analyst):
    application = loans.drafted(analyst, loans.thesis_company())
    printed = " ".join(" ".join(pages_of(download_verdict(analyst, application, "en")[1])).split())
    assert re.search(r"Beerman's [\w ]+ \(unconfirmed\)", printed)
    assert re.search(r"Springate's S-score [^(]", printed)
