"""A made-up scanned report and trial balance, to try the reader on. `tests/generator/demo_files.py` prints them."""

from importlib.resources import files

from django.core.files.base import ContentFile
from django.db import transaction

from creditapp.accounts.models import User
from creditapp.companies.changes import save_company
from creditapp.companies.models import Company
from creditapp.companies.recognising import lock_registration
from creditapp.demo.made_up import REPORTING
from creditapp.filings.models import Upload
from creditapp.filings.uploads import receive_files

REPORT, TRIAL_BALANCE = "made-up-annual-report.pdf", "made-up-trial-balance.csv"


def upload_sample_files(by: User) -> Upload:
    """They are read as any upload is, but into a sample company, which no benchmark of the bank takes in."""
    with transaction.atomic():
        lock_registration()
        company = Company.objects.filter(is_sample=True, name=REPORTING.name).first() or save_company(
            by, Company(name=REPORTING.name, nace=REPORTING.trade.nace, is_sample=True)
        )
    folder = files(__package__) / "statements"
    contents = [ContentFile((folder / name).read_bytes(), name) for name in (REPORT, TRIAL_BALANCE)]
    return receive_files(by, contents, company)
