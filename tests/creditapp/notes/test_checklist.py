"""Checking facts, and what then counts."""

from dataclasses import replace
from datetime import date
from decimal import Decimal

import pytest
from django.urls import reverse

from analysis.notes import Check, Fact, FactKey, ListedLoan, ListedLoanKind, Passage, PassageTopic
from analysis.statements import Scope
from analysis.text import Text
from creditapp.assessments.current import company_analysis
from creditapp.audit.models import Event
from creditapp.debts.register import register_of
from creditapp.filings.documents import remove_document
from creditapp.inputs.changes import enter_figures
from creditapp.notes.current import checklists_until, memo_passages
from creditapp.notes.models import FactReview
from creditapp.notes.reports import report_of
from tests.support.made_up_files import sheet
from tests.support.made_up_reports import NOTES_TITLE, prose_pdf

END = date(2024, 12, 31)
PLEDGE = Fact(FactKey.PLEDGES, "yes", page=3, box=(0.1, 0.2, 0.9, 0.25), quote="Zásoby jsou <b>zastaveny</b>.")
STAFF = Fact(FactKey.EMPLOYEES, "42", page=3, quote="Průměrný počet zaměstnanců byl 42.")
OPINION = Fact(FactKey.AUDIT_OPINION, "unqualified", page=4)
INSTALMENTS = Fact(FactKey.LOANS_DUE_IN_YEAR, "150", page=4)
LOANS = (
    ListedLoan("Banka A", ListedLoanKind.TERM_LOAN, Decimal(400), page=4),
    ListedLoan("Banka B", ListedLoanKind.CREDIT_LINE, Decimal(100), Decimal(300), page=4),
)


@pytest.fixture
def send(client, company):
    """Posts one of a fact's forms, from a page that is up to date unless `seen` says otherwise."""

    def post(document, key, do, **fields):
        fields = {"seen": report_of(document).entries[key].fingerprint, "document": document.pk, "do": do} | fields
        return client.post(reverse("notes:review", args=[company.pk, END, key]), fields).text

    return post


def counted(company):
    return [(fact.key, fact.value, fact.page, fact.confirmed) for fact in company_analysis(company).basis.facts]


def entered(company):
    return company_analysis(company).basis.inputs[END]


def test_the_checklist_shows_every_fact_with_its_sentence_and_says_no_to_none(report_with, client, company):
    report_with(PLEDGE, STAFF)
    page = client.get(reverse("notes:checklist", args=[company.pk, END]))
    rows = {group.item.key: group.rows[0].state for group in page.context["groups"]}
    assert rows == dict.fromkeys(FactKey, "not_found") | {"pledges": "open", "employees": "open"}
    assert "2 facts to check" in page.text
    assert "Zásoby jsou &lt;b&gt;zastaveny&lt;/b&gt;." in page.text


def test_an_auditor_reads_the_checklist_without_its_forms(report_with, client_of, auditor, company):
    report_with(PLEDGE)
    page = client_of(auditor).get(reverse("notes:checklist", args=[company.pk, END])).text
    assert "zastaveny" in page
    assert "hx-post" not in page


def test_only_adverse_facts_count_before_they_are_confirmed(report_with, company, send):
    document = report_with(OPINION, PLEDGE, STAFF, Fact(FactKey.OVERDUE_PAYABLES, "90", page=4))
    assert counted(company) == [("overdue_payables", "90", 4, False), ("pledges", "yes", 3, False)]
    assert entered(company) == {}

    for key in ("audit_opinion", "employees", "overdue_payables"):
        send(document, key, "confirm")
    assert ("audit_opinion", "unqualified", 4, True) in counted(company)
    assert entered(company) == {"employees": 42, "overdue_payables": 90}


def test_a_typed_input_wins_and_the_checklist_says_so(report_with, company, analyst, send):
    document = report_with(STAFF)
    enter_figures(analyst, company, {END: {"employees": Decimal(40)}})
    assert "The analysis uses 40, which is typed on the Inputs tab." in send(document, "employees", "confirm")
    assert entered(company) == {"employees": 40}


def test_a_correction_is_kept_apart_from_what_was_read_and_can_be_taken_back(report_with, company, send):
    document = report_with(STAFF)
    assert "The program read: 42" in send(document, "employees", "state", value="41,5", page="3")
    assert entered(company) == {"employees": Decimal("41.5")}
    assert report_of(document).notes.facts == (STAFF,)
    event = Event.objects.get(action="fact.corrected")
    assert (event.user.username, event.company_id) == ("analyst", company.pk)
    assert event.changes_data[0]["en"] == (
        "Average number of employees: 42, page 3 (To check) → 41.5, page 3 (Corrected)"
    )

    send(document, "employees", "reopen")
    assert entered(company) == {}


def test_a_fact_that_was_not_found_is_entered_with_its_page(report_with, company, send):
    document = report_with()
    assert "from 1 to 4" in send(document, "lease_payments_outstanding", "state", value="1 250", page="")
    send(document, "lease_payments_outstanding", "state", value="1 250", page="4")
    assert counted(company) == [("lease_payments_outstanding", "1250", 4, True)]
    assert entered(company) == {"lease_liabilities": 1250}


@pytest.mark.parametrize(
    ("key", "value", "page", "error"),
    [
        ("dividends", "-5", "3", "0 or more"),
        ("dividends", "hodně", "3", "Enter a number"),
        ("dividends", "5", "5", "from 1 to 4"),
        ("employees", "2000000", "3", "enter a value from 0 to 1,000,000"),
        ("parent", "Matka a.s.", "třetí", "Enter a whole number"),
    ],
)
def test_bad_input_is_refused_beside_what_was_typed(report_with, send, key, value, page, error):
    answer = send(report_with(), key, "state", value=value, page=page)
    assert error in answer
    assert f'value="{value}"' in answer
    assert not FactReview.objects.exists()


@pytest.mark.parametrize(("do", "fields"), [("dismiss", {}), ("state", {"value": "no", "page": "3"})])
def test_an_adverse_fact_goes_only_with_a_reason(report_with, company, send, do, fields):
    document = report_with(PLEDGE)
    assert "with a reason" in send(document, "pledges", do, reason="  ", **fields)
    assert counted(company) == [("pledges", "yes", 3, False)]
    send(document, "pledges", do, reason="Released in March", **fields)
    assert not any(fact.is_adverse for fact in company_analysis(company).basis.facts)
    assert Event.objects.latest("pk").details["reason"] == "Released in March"


def test_undoing_is_no_way_round_the_reason(report_with, company, send):
    document = report_with()
    send(document, "litigation", "state", value="yes", page="3")
    assert "with a reason" in send(document, "litigation", "reopen")
    assert counted(company) == [("litigation", "yes", 3, True)]


def test_a_passage_without_a_value_cannot_be_confirmed(report_with, company, send):
    document = report_with(Fact(FactKey.LITIGATION, None, page=3, quote="Spory viz dále."))
    assert "no value to confirm" in send(document, "litigation", "confirm")
    assert counted(company) == []


def test_a_page_opened_before_a_colleagues_change_saves_nothing(report_with, company, send):
    document = report_with(STAFF)
    seen = report_of(document).entries["employees"].fingerprint
    send(document, "employees", "state", value="45", page="3")
    answer = send(document, "employees", "state", value="50", page="3", seen=seen)
    assert "changed after you opened the page" in answer
    assert 'value="50"' in answer
    assert "changed after you opened the page" in send(document, "employees", "confirm", seen=seen)
    assert entered(company) == {"employees": 45}


def test_a_review_outlives_a_new_reading_but_does_not_cover_a_new_finding(report_with, finder_gives, send):
    document = report_with(PLEDGE, STAFF)
    send(document, "pledges", "dismiss", reason="It is a deposit")
    send(document, "employees", "confirm")
    send(document, "litigation", "state", value="no", page="3")

    finder_gives(PLEDGE)
    assert {entry.state for entry in report_of(document).entries.values()} == {
        "dismissed", "confirmed", "entered", "not_found"
    }  # fmt: skip
    finder_gives(*(Fact(key, "yes", page=4) for key in (FactKey.PLEDGES, FactKey.LITIGATION)))
    entries = report_of(document).entries
    assert [fact.value for fact in entries["pledges"].counted] == ["yes"]
    assert [fact.value for fact in entries["litigation"].counted] == ["no", "yes"]


def test_two_files_that_disagree_are_both_shown(report_with, upload, finder_gives, send, company):
    document = report_with(Fact(FactKey.PLEDGES, "no", page=3))
    send(document, "pledges", "confirm")
    finder_gives(PLEDGE, end=END)
    upload({"notes.pdf": prose_pdf([NOTES_TITLE])})
    assert {fact.document for fact in company_analysis(company).basis.facts if fact.is_adverse} >= {"notes.pdf"}
    assert len(checklists_until(company)[0].item(FactKey.PLEDGES).entries) == 2


def test_a_removed_files_facts_go_with_it(report_with, upload, company, analyst, send):
    upload({"sheet.csv": sheet()})
    document = report_with(PLEDGE, STAFF)
    send(document, "employees", "confirm")
    remove_document(analyst, document)
    assert (counted(company), entered(company)) == ([], {})


def test_a_period_is_audited_while_an_opinion_stands(report_with, company, send):
    document = report_with(OPINION)
    assert checklists_until(company)[0].audit == "audited"
    send(document, "audit_opinion", "dismiss")
    assert checklists_until(company)[0].audit == "no_report"


def test_the_loan_table_goes_into_the_register_with_its_instalments(report_with, client, company):
    document = report_with(INSTALMENTS, loans=LOANS)
    client.post(reverse("notes:take_loans", args=[document.pk]), {"version": 0})
    register = register_of(company, END)
    assert [(debt.lender, debt.balance, debt.limit) for debt in register.listed()] == [
        ("Banka A", 400_000, None),
        ("Banka B", 100_000, 300_000),
    ]
    assert (register.principal_due, register.head.source) == (150_000, "report.pdf")
    assert counted(company) == [("loans_due_in_year", "150", 4, True)]


def test_loans_are_not_taken_from_a_stale_page_or_with_instalments_in_doubt(report_with, finder_gives, client, company):
    address = reverse("notes:take_loans", args=[report_with(INSTALMENTS, loans=LOANS).pk])
    client.post(address, {"version": 7})
    finder_gives(Fact(FactKey.LOANS_DUE_IN_YEAR, "9000", page=4, check=Check(False, Text.same("No"))), loans=LOANS)
    assert "confirm or correct them first" in client.post(address, {"version": 0}, follow=True).text
    assert register_of(company, END).listed() is None
    assert not FactReview.objects.exists()


def test_the_memo_gets_each_topics_passages_with_their_pages(report_with, client, company):
    report_with(
        passages=(
            Passage(PassageTopic.OWNERS, "Vlastníkem je Matka a.s.", 4),
            Passage(PassageTopic.BUSINESS, "Žaluzie.", 3),
        )
    )
    offered = {
        topic: [(p.text, p.document.name, p.page) for p in each] for topic, each in memo_passages(company).items()
    }
    assert offered == {
        "business": [("Žaluzie.", "report.pdf", 3)],
        "owners": [("Vlastníkem je Matka a.s.", "report.pdf", 4)],
    }
    assert memo_passages(company, date(2023, 12, 31)) == {}
    assert "Vlastníkem je Matka a.s." in client.get(reverse("notes:overview", args=[company.pk])).text


def test_the_statements_mark_each_year_audited_or_not_and_the_overview_asks_for_the_check(report_with, client, company):
    report_with(OPINION, STAFF)
    statements = client.get(reverse("company_pages:statements", args=[company.pk])).text
    assert '2023<br><span class="unit">No audit on file' in statements
    assert '2024<br><span class="unit">Audited' in statements
    assert "2 facts from the notes" in client.get(company.get_absolute_url()).text


def test_of_the_groups_report_only_adverse_facts_count(report_with, upload, company, send, client):
    upload({"sheet.csv": sheet()})
    document = report_with(OPINION, PLEDGE, STAFF, loans=LOANS)
    stored = document.filings.get()
    stored.store(replace(stored.load(), scope=Scope.CONSOLIDATED))
    send(document, "employees", "confirm")
    assert (counted(company), entered(company)) == ([("pledges", "yes", 3, False)], {})
    assert checklists_until(company)[0].audit == "no_report"
    assert "loans, not the company" in client.post(reverse("notes:take_loans", args=[document.pk]), follow=True).text
