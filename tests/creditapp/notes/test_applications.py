"""The facts in an application and its verdict."""

from datetime import date

import pytest
from django.urls import reverse

from analysis.notes import Fact, FactKey, ReportPart
from creditapp.applications.authority import why_cannot_decide
from creditapp.applications.checklist import statuses_of, uploaded_evidence
from creditapp.applications.dossier import require_dossier
from creditapp.applications.models import Application
from creditapp.applications.topics import OPTIONAL_ITEMS
from creditapp.applications.verdict.sections import verdict_pdf
from creditapp.filings.documents import remove_document
from creditapp.notes.reports import report_of
from creditapp.notes.reviewing import confirm_fact, dismiss_fact
from creditapp.policy.versions import current_version
from tests.support import loans
from tests.support.made_up_files import sheet
from tests.support.words import pages_of

TERMS = {"on": date(2025, 6, 30), "amount": 100_000}
PLEDGE = Fact(FactKey.PLEDGES, "yes", page=3, quote="Zásoby jsou zastaveny bance.")
DOUBT = Fact(FactKey.GOING_CONCERN_DOUBT, "yes", page=4)
OPINION = Fact(FactKey.AUDIT_OPINION, "unqualified", page=4)


def review(action, by, document, key, *more):
    action(by, document, key, *more, seen=report_of(document).entries[key].fingerprint)


@pytest.mark.slow
def test_the_verdict_cites_each_fact_and_tells_of_the_dismissed(report_with, analyst, company):
    document = report_with(PLEDGE, DOUBT, OPINION, Fact(FactKey.EMPLOYEES, "42", page=3))
    review(confirm_fact, analyst, document, FactKey.AUDIT_OPINION)
    review(dismiss_fact, analyst, document, FactKey.GOING_CONCERN_DOUBT, "Stock wording")
    dossier = require_dossier(loans.drafted(analyst, company, **TERMS))
    words = " ".join(" ".join(pages_of(verdict_pdf(dossier, None, "en"))).split())
    for line in (
        "Unqualified report.pdf, p. 4 Confirmed, analyst",
        "Yes report.pdf, p. 4 Dismissed, analyst: Stock",
        "Yes report.pdf, p. 3 “Zásoby jsou zastaveny bance.” Not checked; it counts",
        "42 report.pdf, p. 3 Not checked; it does not",
        "Not found, and so unknown: Arrears of tax and insurance,",
        "31 Dec 2024 Audited",
        "31 Dec 2023 No audit on file",
    ):
        assert line in words


def test_whoever_checked_a_fact_may_not_decide(report_with, analyst, approver, company):
    document = report_with(DOUBT)
    application = loans.submitted(analyst, company, **TERMS)
    assert why_cannot_decide(approver, application, current_version()) is None
    review(dismiss_fact, approver, document, FactKey.GOING_CONCERN_DOUBT, "Stock wording")
    assert why_cannot_decide(approver, application, current_version())
    assert Application.objects.get().figures_changed


@pytest.mark.parametrize(("parts", "status"), [((ReportPart.NOTES,), "received"), ((), "missing")])
def test_the_checklist_ticks_itself_for_statements_with_notes(report_with, analyst, company, parts, status):
    report_with(parts=parts)
    statuses = statuses_of(loans.drafted(analyst, company, **TERMS))
    assert statuses.pop("statements") == status
    assert set(statuses.values()) == {"missing"}


def test_an_auditors_report_and_an_interim_join_the_checklist_ticked(report_with, upload, analyst, company):
    report_with(OPINION)
    upload(
        {
            "half-year.csv": sheet(
                heads=("30. 6. 2025", "31. 12. 2024"), unit="Mezitímní rozvaha k 30. 6. 2025 v tisících Kč"
            )
        }
    )
    application = loans.drafted(analyst, company, **TERMS)
    assert uploaded_evidence(application) == {"auditors_report": ["report.pdf"], "interim": ["half-year.csv"]}
    assert {statuses_of(application)[item] for item in OPTIONAL_ITEMS} == {"received"}


def test_saving_the_checklist_keeps_only_what_the_analyst_set(report_with, analyst, company, client):
    report_with(parts=(ReportPart.NOTES,))
    application = loans.drafted(analyst, company, **TERMS)
    for changed in ({"plan": "not_needed"}, {"plan": "not_needed", "statements": "missing"}):
        sent = {**statuses_of(application), **changed, "version": application.version}
        client.post(reverse("applications:tick", args=[application.pk]), sent)
        application.refresh_from_db()
        assert application.checklist == changed
    assert statuses_of(application)["statements"] == "missing"


@pytest.mark.slow
def test_a_decision_keeps_the_ticks_of_its_day(report_with, analyst, approver, company):
    document = report_with(parts=(ReportPart.NOTES,))
    loans.rule(approver, loans.submitted(analyst, company, **TERMS), loans.REFUSAL)
    remove_document(analyst, document)
    assert statuses_of(Application.objects.get())["statements"] == "received"


def test_an_adverse_fact_fires_its_rule_until_it_is_dismissed(report_with, analyst, company):
    document = report_with(DOUBT)
    application = loans.drafted(analyst, company, **TERMS)

    def rule():
        return next(each for each in require_dossier(application).appraisal.rules if each.key == "going_concern")

    assert rule().state == "fired"
    assert "page 4" in rule().message.en
    review(dismiss_fact, analyst, document, FactKey.GOING_CONCERN_DOUBT, "Stock wording")
    assert rule().state not in ("fired", "passed")
