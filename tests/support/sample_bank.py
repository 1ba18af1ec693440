"""A bank that has one of everything, made through the product's own actions."""

from datetime import date
from decimal import Decimal

from django.core.files.uploadedfile import SimpleUploadedFile

from analysis.indicators import Adjustment, Overrule
from analysis.lending import DebtKind, ExistingDebt, Loan, LoanProduct
from analysis.notes import FactKey
from analysis.text import Text
from benchmarks.made_up_portfolio import portfolio_table
from creditapp.api.models import Token
from creditapp.api.tokens import issue_token
from creditapp.applications.attachments import attach
from creditapp.applications.topics import ChecklistItem
from creditapp.assessments.current import company_analysis
from creditapp.backtests.models import Trial
from creditapp.benchmarks.models import BankBenchmark
from creditapp.companies.models import Company
from creditapp.debts.changes import NewList, save_register
from creditapp.exposure.connecting import connect
from creditapp.exposure.models import Connection
from creditapp.filings.uploads import receive_files
from creditapp.inputs.changes import add_adjustment
from creditapp.inputs.overrules import overrule_step
from creditapp.monitoring.models import Alert
from creditapp.notes.reports import report_of
from creditapp.notes.reviewing import state_fact
from creditapp.portfolio.importing import start_import
from creditapp.reviews.registering import Registration, register_facility
from creditapp.reviews.rulings import ReviewOutcome, Ruling
from tests.generator import statement_pdf
from tests.support import loans

# Whatever a user can type holds this, and no page may pass it on as markup.
MARKUP = '<b id="typed">\'&'
QUARTILES = b"nace,year,indicator,n,q1,median,q3\n25.1,2024,roa,80,0.02,0.05,0.1\n"
APPLIED_ON = date(2025, 6, 30)


def furnish(analyst, approver, administrators_client, run_jobs):
    """Returns a value for each argument that a route takes."""
    upload = receive_files(analyst, [SimpleUploadedFile(f"{MARKUP}.pdf", statement_pdf())])
    run_jobs()
    company = Company.objects.get(ico="12345679")
    company.name, company.seat, company.nace = f"Vzor {MARKUP}", MARKUP, "2511"
    company.save()
    document = company.documents.get()
    state_fact(
        analyst, document, FactKey.PARENT, MARKUP, 1, MARKUP, seen=report_of(document).entries["parent"].fingerprint
    )
    adjustment = add_adjustment(analyst, company, Adjustment(date(2024, 12, 31), "dead_stock", Decimal(1), MARKUP))
    overruled = Overrule(date(2024, 12, 31), "owed_to_owners", Decimal(1), MARKUP)
    overrule = overrule_step(analyst, company, company_analysis(company).evaluation, overruled)
    debt = ExistingDebt(MARKUP, DebtKind.TERM_LOAN, Decimal(1000))
    save_register(analyst, company, NewList([(None, debt)], overruled.end, source=MARKUP), version=0)

    portfolio = start_import(analyst, SimpleUploadedFile(f"{MARKUP}.csv", portfolio_table(3, 2)), 2008, 2024)
    benchmark = {"name": MARKUP, "source": MARKUP, "country": "CZ", "convention": "standard", "nace_edition": 2008}
    benchmark |= {"size_measure": "total_assets", "table": SimpleUploadedFile("quartiles.csv", QUARTILES)}
    administrators_client.post("/benchmarks/new/ready_made/", benchmark)
    trial = {"sample": MARKUP, "table": SimpleUploadedFile("labelled.csv", portfolio_table(200, 1))}
    administrators_client.post("/scorecard/tests/new/", trial)
    run_jobs()

    guarantor = Company.objects.create(name=f"Ručitel {MARKUP}")
    connection = connect(analyst, company, guarantor, Connection.Kind.GUARANTOR, note=MARKUP)
    line = Loan(Decimal(1000), Decimal("0.06"), 12, APPLIED_ON, LoanProduct.OVERDRAFT)
    registered = register_facility(analyst, company, Registration(MARKUP, line))
    review = loans.reviewed(analyst, approver, registered, Ruling(ReviewOutcome.EXIT, MARKUP))
    terms = {"on": APPLIED_ON, "purpose": MARKUP, "amount": 100_000}
    decided = loans.submitted(analyst, company, **terms)
    loans.rule(approver, decided)
    draft = loans.drafted(analyst, company, **terms)
    attachment = attach(
        analyst, draft, next(iter(ChecklistItem)), SimpleUploadedFile(f"{MARKUP}.html", MARKUP.encode())
    )
    run_jobs()
    alert = Alert.objects.create(company=company, kind=Alert.Kind.SIGN, key="made-up", message=Text.same(MARKUP))
    issue_token(analyst, MARKUP)
    return {
        "token_id": Token.objects.get().pk,
        "company_id": company.pk,
        "user_id": analyst.pk,
        "upload_id": upload.pk,
        "document_id": document.pk,
        "job_id": document.job_id,
        "filing_id": document.filings.get().pk,
        "page": 1,
        "fact": "parent",
        "year": 2024,
        "cell": "0-0-net",
        "end": "2024-12-31",
        "key": "total_assets",
        "adjustment_id": adjustment.pk,
        "overrule_id": overrule.pk,
        "step": overrule.step,
        "import_id": portfolio.pk,
        "table_id": portfolio.upload_id,
        "benchmark_id": BankBenchmark.objects.get().pk,
        "origin": "sample",
        "trial_id": Trial.objects.get().pk,
        "number": 1,
        "application_id": draft.pk,
        "decided_id": decided.pk,
        "attachment_id": attachment.pk,
        "connection_id": connection.pk,
        "alert_id": alert.pk,
        "loan_id": registered.pk,
        "review_id": review.review_id,
    }
