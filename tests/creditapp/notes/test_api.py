from datetime import date
from decimal import Decimal

import pytest

from analysis.notes import Fact, FactKey, ListedLoan, ListedLoanKind
from creditapp.debts.register import register_of
from tests.support.api import Caller
from tests.support.made_up_reports import prose_pdf

PLEDGE = Fact(FactKey.PLEDGES, "yes", page=3, box=(0.1, 0.2, 0.9, 0.25), quote="Zásoby jsou zastaveny.")
OVERDUE = Fact(FactKey.OVERDUE_PAYABLES, "296.5", page=4)
LOAN = ListedLoan("Banka", ListedLoanKind.TERM_LOAN, Decimal(400), rate=Decimal("6.5"), page=4)


@pytest.fixture
def api(analyst):
    return Caller(analyst)


def facts_of(api, document):
    return {fact["key"]: fact for fact in api.get(f"documents/{document.pk}/notes/")["facts"]}


def test_a_companys_notes_are_listed_by_document(api, report_with, company):
    document = report_with(PLEDGE, OVERDUE, loans=(LOAN,))
    [listed] = api.get(f"companies/{company.pk}/notes/")["results"]
    assert [listed[name] for name in ("state", "pages_read", "end", "audit")] == ["read", 4, "2024-12-31", "no_report"]
    assert (listed["loans"][0]["balance"], listed["loans"][0]["rate"]) == (400, 0.065)
    facts = facts_of(api, document)
    assert facts["pledges"]["found"] == {
        "value": "yes",
        "page": 3,
        "box": [0.1, 0.2, 0.9, 0.25],
        "quote": "Zásoby jsou zastaveny.",
        "check": None,
    }
    assert [facts["pledges"][name] for name in ("state", "adverse", "counts", "review")] == ["open", True, True, None]
    assert facts["overdue_payables"]["value"] == 296.5
    assert (facts["litigation"]["state"], facts["litigation"]["value"]) == ("not_found", None)


def test_facts_are_confirmed_entered_dismissed_and_reopened(api, report_with):
    document = report_with(PLEDGE)
    path, seen = f"documents/{document.pk}/facts/", facts_of(api, document)["pledges"]["fingerprint"]
    confirmed = api.post(f"{path}pledges/confirm/", seen=seen)
    assert (confirmed["state"], confirmed["review"]["reviewed_by"]) == ("confirmed", "analyst")
    api.post(f"{path}pledges/dismiss/", 409, seen=seen, reason="Released")
    assert "reason" in api.post(f"{path}pledges/dismiss/", 400, seen=confirmed["fingerprint"])["error"]["fields"]
    dismissed = api.post(f"{path}pledges/dismiss/", seen=confirmed["fingerprint"], reason="Released")
    assert (dismissed["value"], dismissed["counts"], dismissed["found"]["value"]) == (None, False, "yes")
    assert api.post(f"{path}pledges/reopen/", seen=dismissed["fingerprint"])["counts"]
    assert api.put(f"{path}employees/", seen="", value=41.5, page=3)["value"] == 41.5
    api.put(f"{path}weather/", 404, seen="", value=1, page=3)


@pytest.mark.parametrize(
    ("key", "value"), [("dividends", "5"), ("pledges", 1), ("pledges", "maybe"), ("pledges", True), ("parent", "a\x00")]
)
def test_a_value_of_the_wrong_kind_is_refused(api, report_with, key, value):
    answer = api.put(f"documents/{report_with().pk}/facts/{key}/", 400, seen="", value=value, page=3)
    assert list(answer["error"]["fields"]) == ["value"]


def test_the_listed_loans_are_taken_once(api, report_with, company):
    path = f"documents/{report_with(loans=(LOAN,)).pk}/notes/take-loans/"
    api.post(path, 204, version=0)
    api.post(path, 409, version=0)
    assert [debt.balance for debt in register_of(company, date(2024, 12, 31)).listed()] == [400_000]


def test_notes_alone_are_searched_and_given_a_period(api, upload, company):
    [document] = upload({"notes.pdf": prose_pdf(["Příloha účetní závěrky"], ["Zásoby jsou zastaveny."])})
    [hit] = api.get(f"companies/{company.pk}/search/", q="ZASOB")["results"]
    assert (hit["page"], hit["excerpt"], hit["matches"]) == (2, "Zásoby jsou zastaveny.", ["Zásoby"])
    api.get(f"companies/{company.pk}/search/", 400)
    assert api.patch(f"documents/{document.pk}/notes/", end="2023-12-31")["end"] == "2023-12-31"
