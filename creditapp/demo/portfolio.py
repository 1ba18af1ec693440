"""A made-up portfolio, dated from today, so that the lists look as they would in use."""

from contextlib import suppress
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal
from enum import Enum, auto

from django.utils import timezone

from analysis.lending import Collateral, CollateralKind, Loan, LoanProduct, LoanRequest
from analysis.statements import THOUSANDS
from analysis.text import RefusedInput
from creditapp.accounts.models import User
from creditapp.applications.drafting import open_application, revise
from creditapp.applications.models import Application, DecisionOutcome
from creditapp.applications.workflow import record_signature, send_back, submit
from creditapp.companies.changes import save_company
from creditapp.companies.models import Company
from creditapp.demo.applications import CHECKLIST, REVIEW, add_sample_applications, submit_and_decide
from creditapp.demo.made_up import BUILDING, HAULAGE, MACHINING, WHOLESALE, Figures, MadeUpCompany, statements_csv
from creditapp.demo.peers import add_made_up_peers
from creditapp.filings.importing import import_file
from creditapp.jobs.models import Job
from creditapp.jobs.queueing import enqueue
from creditapp.reviews.registering import Registration, register_facility

PORTFOLIO_JOB = "add_made_up_portfolio"
PERSONNEL_COSTS_A_HEAD = 650


class DemoStage(Enum):
    """How far a client's application has come."""

    DRAFT = auto()
    RETURNED = auto()
    SUBMITTED = auto()
    APPROVED = auto()
    # Granted on the statements before the latest, which then test its covenants.
    GRANTED = auto()
    # Granted, and no statements have come since.
    SILENT = auto()


@dataclass(frozen=True)
class Client:
    company: MadeUpCompany
    stage: DemoStage | None = None
    purpose: str = ""
    millions: int = 0
    # Of an overdraft that the bank had granted before it had this program.
    days_to_review: int | None = None


CLIENTS = (
    Client(
        MadeUpCompany("Smyšlená lisovna s.r.o.", MACHINING, 164_000, (1.1, 1.2, 1.25), 0.55),
        *(DemoStage.SUBMITTED, "A second press line", 14),
    ),
    Client(
        MadeUpCompany("Smyšlená autodoprava s.r.o.", HAULAGE, 96_000, (1.1, 1.05, 0.1), 0.38, 0.02),
        *(DemoStage.GRANTED, "Three lorries", 6),
    ),
    Client(
        MadeUpCompany("Smyšlená nástrojárna a.s.", MACHINING, 238_000, (1.1, 1.15, 1.2), 0.5),
        *(DemoStage.GRANTED, "A machining centre", 18),
    ),
    Client(
        MadeUpCompany("Smyšlený velkoobchod s.r.o.", WHOLESALE, 310_000, (1.1, 1.2, 1.15), 0.48),
        *(DemoStage.SILENT, "A warehouse", 9),
    ),
    Client(
        MadeUpCompany("Smyšlené stavby a.s.", BUILDING, 275_000, (0.8, 1.1, 1.3), 0.4),
        *(DemoStage.APPROVED, "A tower crane", 11),
    ),
    Client(
        MadeUpCompany("Smyšlená spedice s.r.o.", HAULAGE, 58_000, (0.9, 0.75, 0.6), 0.25),
        *(DemoStage.RETURNED, "Trailers", 4),
    ),
    Client(
        MadeUpCompany("Smyšlené železářství s.r.o.", WHOLESALE, 84_000, (0.5, 1.0, 1.5), 0.3),
        *(DemoStage.DRAFT, "Racking and forklifts", 3),
    ),
    Client(MadeUpCompany("Smyšlená kovárna s.r.o.", MACHINING, 47_000, (0.5, 0.1, -0.3), 0.25, -0.07)),
    Client(
        MadeUpCompany("Smyšlené střechy s.r.o.", BUILDING, 36_000, (0.9, 0.6, 0.25), 0.22, 0.01),
        millions=2,
        days_to_review=-9,
    ),
    Client(
        MadeUpCompany("Smyšlené papírnictví s.r.o.", WHOLESALE, 129_000, (1.3, 1.4, 1.4), 0.62, 0.03),
        millions=4,
        days_to_review=20,
    ),
)


def order_made_up_portfolio(analyst: User, approver: User) -> None:
    """A worker adds it and the samples' applications, once, so that the server need not wait."""
    if not Job.objects.filter(kind=PORTFOLIO_JOB).exists():
        enqueue(PORTFOLIO_JOB, {"analyst_id": analyst.pk, "approver_id": approver.pk}, by=analyst)


def run_portfolio_job(job: Job) -> None:
    """A second run leaves alone the companies that the first began."""
    analyst, approver = (User.objects.get(pk=job.arguments[key]) for key in ("analyst_id", "approver_id"))
    today = timezone.localdate()
    # Samples that somebody has edited since must not hold up the rest.
    with suppress(RefusedInput):
        add_sample_applications(analyst, approver)
    add_made_up_peers(analyst, today.year - 1)
    for done, client in enumerate(CLIENTS):
        job.report_progress(done, len(CLIENTS))
        if not Company.objects.filter(is_sample=True, name=client.company.name).exists():
            _add_client(analyst, approver, client, today)


def _add_client(analyst: User, approver: User, client: Client, today: date) -> None:
    made_up, years = client.company, client.company.years()
    last_year = today.year - (3 if client.stage is DemoStage.SILENT else 1)
    by_year = dict(enumerate(years, last_year - len(years) + 1))
    employees = round(years[-1]["personnel_costs"] / PERSONNEL_COSTS_A_HEAD)
    company = save_company(
        analyst, Company(name=made_up.name, nace=made_up.trade.nace, employees=employees, is_sample=True)
    )
    later = {last_year: by_year.pop(last_year)} if client.stage is DemoStage.GRANTED else {}
    _add_statements(analyst, company, by_year)
    if client.stage:
        is_past = client.stage in (DemoStage.GRANTED, DemoStage.SILENT)
        application = _apply(analyst, company, client, date(max(by_year) + 1, 6, 30) if is_past else today)
        _advance(analyst, approver, application, client.stage)
    if later:
        _add_statements(analyst, company, later)
    if client.days_to_review is not None:
        granted_on = today + timedelta(client.days_to_review - 365)
        line = Loan(Decimal(client.millions * 1_000_000), Decimal("0.07"), 24, granted_on, LoanProduct.OVERDRAFT)
        register_facility(analyst, company, Registration(f"MADE-UP-{company.pk}", line))


def _add_statements(by: User, company: Company, by_year: dict[int, Figures]) -> None:
    import_file(by, company, f"Made-up statements {max(by_year)}.csv", statements_csv(by_year), unit=THOUSANDS)


def _apply(analyst: User, company: Company, client: Client, on: date) -> Application:
    amount = Decimal(client.millions * 1_000_000)
    pledge = Collateral("Made-up premises", CollateralKind.REAL_ESTATE, amount * Decimal("1.5"))
    request = LoanRequest(Loan(amount, Decimal("0.062"), 72, on), on, collateral=(pledge,))
    return open_application(analyst, company, client.purpose, request, is_sample=True)


def _advance(analyst: User, approver: User, application: Application, stage: DemoStage) -> None:
    if stage is DemoStage.DRAFT:
        return
    revise(analyst, application, review=REVIEW, checklist=CHECKLIST)
    if stage in (DemoStage.SUBMITTED, DemoStage.RETURNED):
        submit(analyst, application)
    else:
        submit_and_decide(
            analyst, approver, application, DecisionOutcome.APPROVE_WITH_CONDITIONS, "A made-up decision."
        )
    if stage is DemoStage.RETURNED:
        send_back(approver, application, "A made-up remark: explain why the margin keeps falling.")
    if stage in (DemoStage.GRANTED, DemoStage.SILENT):
        application.refresh_from_db()
        record_signature(analyst, application, timezone.localdate())
