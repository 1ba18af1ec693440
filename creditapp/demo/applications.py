"""Made-up applications of the sample companies, each dated when its company's statements were fresh."""

from datetime import date
from decimal import Decimal

from analysis.lending import Collateral, CollateralKind, Frequency, Loan, LoanProduct, LoanRequest, Repayment
from creditapp.accounts.models import User
from creditapp.applications.deciding import decide
from creditapp.applications.decision_terms import DecisionTerms
from creditapp.applications.dossier import require_dossier
from creditapp.applications.drafting import open_application, revise
from creditapp.applications.fingerprint import fingerprint_of
from creditapp.applications.models import Application, DecisionOutcome
from creditapp.applications.topics import OPTIONAL_ITEMS, ChecklistItem, ChecklistStatus, Rating, Topic
from creditapp.applications.workflow import submit
from creditapp.companies.models import Company
from creditapp.demo.samples import SAMPLES
from creditapp.filings.corrections import save_edits
from creditapp.filings.edits import FigureEdit
from creditapp.filings.statements import filing_set_of

FARMS_APPLY_ON = date(2019, 6, 30)
TILE_MAKER_APPLIES_ON = date(2013, 6, 30)
# The companies are real, so the review says nothing about them.
REVIEW = {topic.value: {"rating": Rating.NEUTRAL.value, "note": "A made-up entry."} for topic in Topic}
CHECKLIST = {
    evidence.value: ChecklistStatus.RECEIVED.value for evidence in ChecklistItem if evidence not in OPTIONAL_ITEMS
} | {ChecklistItem.GUARANTEES.value: ChecklistStatus.NOT_NEEDED.value}


def add_sample_applications(analyst: User, approver: User) -> None:
    """One approved, one declined, one submitted and one draft. Does nothing the second time."""
    names = [one.name for one in SAMPLES]
    companies = {company.name: company for company in Company.objects.filter(is_sample=True, name__in=names)}
    if len(companies) < len(names) or Application.objects.filter(is_sample=True, company__name__in=names).exists():
        return
    _approved(analyst, approver, companies["EKO"])
    _declined(analyst, approver, companies["LASSELSBERGER, s.r.o."])
    _undecided(analyst, companies["SKNO"], companies["EKO"])


def _approved(analyst: User, approver: User, company: Company) -> None:
    loan = Loan(Decimal(10_000_000), Decimal("0.06"), 60, FARMS_APPLY_ON, upfront_fee=Decimal(30_000))
    pledge = Collateral("The cold store and its land", CollateralKind.REAL_ESTATE, Decimal(12_000_000))
    request = LoanRequest(loan, FARMS_APPLY_ON, collateral=(pledge,))
    application = open_application(analyst, company, "A cold store for fruit", request, is_sample=True)
    revise(analyst, application, review=REVIEW, checklist=CHECKLIST)
    reasons = "Earnings cover the debt service in every stress, and the cold store secures most of the loan."
    submit_and_decide(analyst, approver, application, DecisionOutcome.APPROVE_WITH_CONDITIONS, reasons)


def _declined(analyst: User, approver: User, company: Company) -> None:
    _confirm_as_printed(analyst, company)
    on, repayment = TILE_MAKER_APPLIES_ON, Repayment.CONSTANT_PRINCIPAL
    loan = Loan(Decimal(200_000_000), Decimal("0.055"), 84, on, repayment=repayment, frequency=Frequency.QUARTERLY)
    application = open_application(analyst, company, "A new kiln line", LoanRequest(loan, on), is_sample=True)
    reasons = "Earnings barely cover the debt that the company has, and would not cover more."
    submit_and_decide(analyst, approver, application, DecisionOutcome.DECLINE, reasons)


def _confirm_as_printed(analyst: User, company: Company) -> None:
    """The thesis's current assets of 2009 do not add up, which an analyst has to confirm before any decision."""
    files = filing_set_of(company)
    printed = {ref: files.filings[0].cell(ref).value for ref in files.cells_to_confirm(0)}
    edits = [FigureEdit(ref.row, ref.column, value, value) for ref, value in printed.items()]
    save_edits(analyst, files.stored[0], edits)


def _undecided(analyst: User, submitting: Company, drafting: Company) -> None:
    on = FARMS_APPLY_ON
    loan = LoanRequest(Loan(Decimal(4_000_000), Decimal("0.065"), 72, on, grace_months=6), on)
    submit(analyst, open_application(analyst, submitting, "Hail nets and irrigation", loan, is_sample=True))
    line = LoanRequest(Loan(Decimal(3_000_000), Decimal("0.075"), 12, on, LoanProduct.OVERDRAFT), on)
    open_application(analyst, drafting, "Wages during the harvest", line, is_sample=True)


def submit_and_decide(
    analyst: User, approver: User, application: Application, outcome: DecisionOutcome, reasons: str
) -> None:
    submit(analyst, application)
    dossier = require_dossier(application)
    conditions = () if outcome == DecisionOutcome.DECLINE else dossier.appraisal.conditions
    if outcome == DecisionOutcome.APPROVE_WITH_CONDITIONS and not conditions:
        outcome = DecisionOutcome.APPROVE
    # The reasons serve for an override too, should the bank's policy recommend otherwise.
    ruling = DecisionTerms(outcome, reasons, reasons, conditions, dossier.appraisal.covenants)
    decide(approver, application, ruling, seen=fingerprint_of(dossier))
