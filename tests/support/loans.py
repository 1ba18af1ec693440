"""Applications at each step, for the tests of applications, the policy and verdicts."""

from datetime import date
from decimal import Decimal
from importlib.resources import files

from analysis.indicators import Adjustment
from analysis.lending import Loan, LoanRequest
from analysis.statements import THOUSANDS
from creditapp.accounts.models import User
from creditapp.applications.deciding import decide
from creditapp.applications.decision_terms import DecisionTerms
from creditapp.applications.dossier import require_dossier
from creditapp.applications.drafting import open_application
from creditapp.applications.fingerprint import fingerprint_of
from creditapp.applications.models import DecisionOutcome
from creditapp.applications.workflow import submit
from creditapp.companies.models import Company
from creditapp.demo.samples import SAMPLES
from creditapp.filings.importing import import_file
from creditapp.filings.statements import company_statements
from creditapp.inputs.changes import add_adjustment
from creditapp.reviews import verdict as review_verdict
from creditapp.reviews import workflow as reviews
from creditapp.reviews.dossier import ReviewDossier
from tests.support import made_up
from tests.support.stored_statements import file_statements

MID_2019 = date(2019, 6, 30)
REFUSAL = DecisionTerms(
    DecisionOutcome.DECLINE, "The owners would not guarantee it.", "The orchard's lease ends next year."
)


def thesis_company(file="eko.csv", **details):
    sample = next(sample for sample in SAMPLES if sample.file == file)
    company = Company.objects.create(**{"name": sample.name, "nace": sample.nace} | details)
    import_file(None, company, file, (files("creditapp.demo") / "statements" / file).read_bytes(), unit=THOUSANDS)
    return company


def add_statements(company, figures=made_up.COMPANY, *, year=2018, **details):
    file_statements(company, figures, year=year, **details)
    return company


def change_figures(company):
    """A change that the verdict prints, by somebody who takes no other part."""
    by = User.objects.get_or_create(username="colleague")[0]
    end = company_statements(company).periods[-1].end
    return add_adjustment(by, company, Adjustment(end, "dead_stock", Decimal(100), "Spoilt"))


def drafted(by, company, *, on=MID_2019, purpose="A cold store", amount=10_000_000, months=60, **parts):
    """By default the annuity whose payment is CZK 193,328.02."""
    loan = Loan(Decimal(amount), Decimal("0.06"), months, on)
    return open_application(by, company, purpose, LoanRequest(loan, on, **parts))


def submitted(by, company, **details):
    application = drafted(by, company, **details)
    submit(by, application)
    return application


def rule(by, application, ruling=None):
    """Decide on what the dossier shows now; by default, approve with the suggested conditions and covenants."""
    dossier = require_dossier(application)
    conditions, covenants = dossier.appraisal.conditions, dossier.appraisal.covenants
    ruling = ruling or DecisionTerms(
        DecisionOutcome.APPROVE_WITH_CONDITIONS, "Earnings cover the debt.", "", conditions, covenants
    )
    return decide(by, application, ruling, seen=fingerprint_of(dossier))


def reviewed(analyst, approver, loan, ruling):
    """Propose it, and decide as proposed."""
    reviews.propose(analyst, loan, ruling, version=ReviewDossier(loan.pk).version)
    return reviews.decide(approver, loan, ruling, seen=review_verdict.fingerprint_of(ReviewDossier(loan.pk)))
