"""A request of a company that has no closed statements of its own."""

from datetime import date

import pytest

from analysis.statements import Period, Scope
from creditapp.applications.decision_terms import DecisionTerms
from creditapp.applications.dossier import require_dossier
from creditapp.applications.models import Application, DecisionOutcome, State
from tests.support import loans
from tests.support.words import words_of

TERMS = {
    "product": "term_loan",
    "amount": "100 000",
    "rate": "6",
    "months": "60",
    "purpose": "A van",
    "on": "2019-09-30",
}
HALF_YEAR = (Period(date(2019, 6, 30), 6), Period(date(2018, 12, 31), comparative=True))


@pytest.mark.parametrize(
    ("details", "words"),
    [({"scope": Scope.CONSOLIDATED}, "those of the group"), ({"periods": HALF_YEAR}, "an unclosed interim")],
    ids=["group", "interim"],
)
def test_it_is_appraised_referred_and_says_whose_figures_they_are(client_of, analyst, company, details, words):
    browser = client_of(analyst)
    page = browser.post(f"/companies/{loans.add_statements(company, **details).pk}/loans/new/", TERMS, follow=True)
    appraisal = require_dossier(Application.objects.get()).appraisal
    assert (appraisal.recommendation, "own_statements" in [rule.key for rule in appraisal.fired]) == ("refer", True)
    assert words in words_of(page)


@pytest.mark.slow
def test_it_can_be_decided(analyst, approver, company):
    application = loans.submitted(analyst, loans.add_statements(company, scope=Scope.CONSOLIDATED), amount=100_000)
    terms = DecisionTerms(DecisionOutcome.APPROVE, "The parent guarantees it.", "The parent guarantees it.")
    loans.rule(approver, application, terms)
    assert Application.objects.get().state == State.DECIDED
