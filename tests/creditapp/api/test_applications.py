import hashlib

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone

from analysis.text import Text
from creditapp.applications.models import Application
from creditapp.monitoring.models import Alert
from tests.support import loans
from tests.support.api import Caller
from tests.support.words import pages_of

TERMS = {
    "product": "term_loan",
    "amount": 10_000_000,
    "rate": 0.06,
    "months": 60,
    "purpose": "Kiln",
    "on": "2019-06-30",
}
PARTS = ("terms", "existing_loans", "collateral", "assumptions", "review", "checklist")
OLD_LOAN = {"lender": "Banka", "kind": "term_loan", "balance": 8_000_000.5, "rate": 0.04125, "refinanced": True}


@pytest.fixture
def path(api, borrower):
    return f"applications/{api.post('applications/', 201, company=borrower.pk, terms=TERMS)['id']}/"


@pytest.mark.parametrize("language", ["en", "cs"])
@pytest.mark.postgresql
def test_every_part_is_stored_as_sent_and_can_be_sent_back(analyst, borrower, language):
    api = Caller(analyst, language)
    planned = [{"due": "2020-06-30", "principal": 4_000_000.25}, {"due": "2024-06-30", "principal": 5_999_999.75}]
    sent = {
        "terms": TERMS | {"rate": 0.06125, "repayment": "manual", "planned": planned, "exchange_rate": 25.125},
        "existing_loans": [OLD_LOAN],
        "collateral": [{"description": "Hall", "kind": "real_estate", "value": 1250, "haircut": 0}],
        "assumptions": {"sales_growth": -0.015, "subsidies": 1000},
        "review": {"management": {"rating": "strength", "note": "Steady"}},
        "checklist": {"plan": "not_needed"},
    }
    stored = api.post("applications/", 201, company=borrower.pk, **sent)

    for part, given in sent.items():
        given, kept = (given[0], stored[part][0]) if isinstance(given, list) else (given, stored[part])
        assert given.items() <= kept.items()
    assert stored["assumptions"]["tax_rate"] == 0.21
    path = f"applications/{stored['id']}/"
    assert api.patch(path, version=stored["version"]) == stored
    parts = {part: stored[part] for part in PARTS}
    assert parts.items() <= api.patch(path, version=stored["version"], **parts).items()


@pytest.mark.postgresql
def test_a_change_keeps_what_it_leaves_out_and_a_late_one_is_refused(api, path):
    before = api.patch(path, version=1, existing_loans=[OLD_LOAN])
    api.patch(path, 400, version=2, terms={"amount": 5_000_000})
    after = api.patch(path, version=2, terms={"amount": 5_000_000}, existing_loans=[])
    assert (after["terms"], after["existing_loans"]) == (before["terms"] | {"amount": 5_000_000}, [])
    assert api.patch(path, 409, version=2, terms={"months": 12})["error"]["code"] == "changed_meanwhile"
    assert api.patch(path, version=3, existing_loans=None)["existing_loans"] is None


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"terms": TERMS | {"rate": 6.5}}, "terms.rate"),
        ({"terms": TERMS | {"amount": "10,000"}}, "terms.amount"),
        ({"terms": TERMS | {"amount": 1e300}}, "terms.amount"),
        ({"terms": TERMS | {"amount": 0.001}}, "terms.amount"),
        ({"terms": TERMS | {"grace_month": 6}}, "terms.grace_month"),
        ({"terms": TERMS | {"start": "2019-01-01"}}, "terms.start"),
        ({"terms": TERMS | {"planned": [{"due": "2024-06-30", "principal": 10_000_000}]}}, "terms.planned"),
        ({"existing_loans": [OLD_LOAN, OLD_LOAN | {"balance": -1}]}, "existing_loans.1.balance"),
        ({"existing_loans": [OLD_LOAN, OLD_LOAN | {"overdue": "no"}]}, "existing_loans.1.overdue"),
        ({"existing_loans": [OLD_LOAN, OLD_LOAN]}, "existing_loans"),
        ({"assumptions": {"tax_rate": 21}}, "assumptions.tax_rate"),
        ({"review": {"market": {"note": "x" * 4001}}}, "review.market.note"),
    ],
)
def test_a_refused_application_names_the_field_and_leaves_nothing(api, company, change, field):
    refused = api.post("applications/", 400, **{"company": company.pk, "terms": TERMS} | change)
    assert list(refused["error"]["fields"]) == [field]
    assert not Application.objects.exists()


@pytest.mark.postgresql
def test_from_draft_to_signed_and_repaid(api, analyst, approver, path, run_jobs):
    boss, czech = Caller(approver), Caller(analyst, "cs")
    api.post(path + "submit/", version=1)
    assert api.post(path + "recall/", version=2)["state"] == "draft"
    api.post(path + "submit/", version=3)
    assert boss.post(path + "return/", version=4, remark="Which kiln?")["state"] == "returned"
    stale = boss.get(path + "appraisal/")["fingerprint"]
    api.post(path + "submit/", 409, version=5, seen="other figures")
    api.post(path + "submit/", version=5, seen=stale)
    appraisal = boss.get(path + "appraisal/")
    assert (appraisal["payment"], appraisal["ebitda"]) == (193_328.02, (18_000_000 + 14_000_000) / 2)
    assert (len(appraisal["schedule"]), appraisal["schedule"][-1]["balance"]) == (60, 0)
    api.get(path + "decision/", 404)

    ruling = {"outcome": "approve_with_conditions", "reasons": "Covered.", "override_reason": "Known well."}
    boss.post(path + "decision/", 409, seen=stale, **ruling)
    ruling |= {"seen": appraisal["fingerprint"], "conditions": [appraisal["conditions"][0], "Insure the kiln."]}
    boss.post(path + "decision/", 400, **ruling | {"outcome": "approve"})
    decision = boss.post(path + "decision/", 201, **ruling)

    assert (decision["conditions"], decision["covenants"]) == (ruling["conditions"], appraisal["covenants"])
    in_czech = czech.get(path + "appraisal/")["conditions"][0]
    assert czech.get(path + "decision/")["conditions"] == [in_czech, "Insure the kiln."]
    pdf = czech.get(path + "verdict/").getvalue()
    assert hashlib.sha256(pdf).hexdigest() == decision["verdict_sha256"]["cs"]
    assert "Insure the kiln." in " ".join(pages_of(pdf))
    assert [api.get("applications/", outcome=each)["count"] for each in (ruling["outcome"], "decline")] == [1, 0]
    assert api.post(path + "sign/", version=7)["signed_on"] == str(timezone.localdate())
    api.post(path + "withdraw/", 422, version=8, remark="Too late")

    run_jobs()
    [loan] = api.get("watched-loans/")["results"]
    boss.post(f"watched-loans/{loan['id']}/repaid/", 204)
    assert api.get("watched-loans/")["count"] == 0


def test_four_eyes_hold_for_a_token_too(approver, borrower):
    boss, path = Caller(approver), f"applications/{loans.submitted(approver, borrower).pk}/"
    ruling = {"outcome": "decline", "reasons": "No.", "override_reason": "No."}
    boss.post(path + "decision/", 422, seen=boss.get(path + "appraisal/")["fingerprint"], **ruling)
    assert boss.get("policy/")["four_eyes"] is True
    assert boss.post(path + "withdraw/", version=2, remark="Not needed")["state"] == "withdrawn"


def test_an_attachment_ticks_its_item(api, path):
    attached = api.send_files(path + "attachments/", 201, evidence="plan", file=SimpleUploadedFile("p.html", b"<b>"))
    assert api.get(path)["checklist"]["plan"] == "received"
    download = api.get(f"attachments/{attached['id']}/file/")
    assert (download.getvalue(), download["Content-Type"]) == (b"<b>", "application/octet-stream")
    api.delete(f"attachments/{attached['id']}/")
    assert (api.get(path)["checklist"]["plan"], api.get(path + "attachments/")["count"]) == ("missing", 0)


def test_only_an_approver_closes_a_breach(api, approver, company):
    alert = Alert.objects.create(company=company, kind=Alert.Kind.BREACH, key="cover", message=Text.same("Breached"))
    path, response = f"alerts/{alert.pk}/responses/", {"measure": "contacted", "note": "Called."}
    api.post(path, 400, closes=True, **response)
    assert api.post(path, 201, **response)["is_open"] is True
    assert [api.get("alerts/", kind=kind)["count"] for kind in ("breach", "grade")] == [1, 0]

    closed = Caller(approver).post(path, 201, closes=True, **response)

    assert [each["created_by"] for each in closed["responses"]] == ["approver", "analyst"]
    assert (api.get("alerts/")["results"], api.get("alerts/", is_open="false")["results"]) == ([], [closed])
