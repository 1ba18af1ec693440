"""An entry says from what to what."""

from dataclasses import replace
from datetime import date
from decimal import Decimal

from analysis.lending import DEFAULT_POLICY, Collateral, CollateralKind, InsolvencyStatus, Stage
from analysis.peers.comparison import PeerSelection
from analysis.scoring.argenti import QUESTIONS
from creditapp.applications.drafting import revise
from creditapp.audit.models import Event
from creditapp.benchmarks.choices import choose_peers
from creditapp.inputs.argenti.answers import save_answers
from creditapp.inputs.changes import enter_figures
from creditapp.policy.versions import publish
from creditapp.registers.actions import enter_status
from tests.support import loans


def latest(language="en"):
    return [change.in_language(language).replace("\u00a0", " ") for change in Event.objects.first().changes]


def test_inputs(analyst, firm):
    for employees, rate in ((6900, "0.1"), (6000, "0.1025")):
        entries = {"employees": Decimal(employees), "cost_of_equity": Decimal(rate)}
        enter_figures(analyst, firm, {date(2024, 12, 31): entries})
    assert latest()[0].endswith(", 31 Dec 2024: 6,900 → 6,000")
    assert latest("cs")[1].endswith(", 31. 12. 2024: 10 % → 10,25 %")


def test_an_application(analyst, borrower):
    draft = loans.drafted(analyst, borrower)
    loan = replace(draft.request.loan, amount=Decimal(8_000_000), rate=Decimal("0.065"))
    pledge = Collateral("Hall", CollateralKind.REAL_ESTATE, Decimal(500))
    request = replace(draft.request, loan=loan, collateral=(pledge,))
    review = {"market": {"rating": "weakness", "note": "One buyer"}}
    revise(analyst, draft, request=request, review=review, checklist={"plan": "received"})
    assert {
        "Amount or limit (CZK): 10,000,000 → 8,000,000",
        "Interest rate (% a year): 6 → 6.5",
        "Collateral, Hall, Market value (CZK): blank → 500",
        "Market and competition: blank → Weakness, One buyer",
        "Business plan and projections: Missing → Received",
    } <= set(latest())
    revise(analyst, draft, request=replace(request, collateral=(replace(pledge, value=Decimal(400)),)))
    assert latest() == ["Collateral, Hall, Market value (CZK): 500 → 400"]


def test_answers_peers_stage_and_policy(analyst, administrator, firm):
    save_answers(analyst, firm, {QUESTIONS[0].key: True})
    assert latest() == [f"{QUESTIONS[0].statement}: blank → yes"]
    choose_peers(analyst, firm, PeerSelection(indicators=("current_ratio",)))
    assert latest() == ["Indicators that count: automatic choice → Current ratio"]
    enter_status(analyst, firm, InsolvencyStatus(Stage.BANKRUPTCY))
    assert latest()[0].endswith(" → Bankruptcy")
    publish(administrator, DEFAULT_POLICY, based_on=1, four_eyes=False, approval_valid_days=90)
    assert latest() == ["Four-eyes rule: In force → Switched off"]
    assert latest("cs")[0].startswith("Pravidlo čtyř očí: ")
