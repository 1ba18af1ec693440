from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from threading import Barrier

import pytest
from django.db import connection

from analysis.statements import FilingColumn
from creditapp.companies.models import Company
from creditapp.filings.corrections import EditConflict, save_edits
from creditapp.filings.edits import FigureEdit
from creditapp.jobs.running import run
from tests.support.made_up import BALANCE_SHEET, INCOME, filing
from tests.support.made_up_files import sheet

pytestmark = [pytest.mark.django_db(transaction=True), pytest.mark.postgresql]


@pytest.fixture(autouse=True)
def _no_broker(monkeypatch):
    monkeypatch.setattr("creditapp.jobs.queueing.wake_worker", lambda job: None)


def together(action, arguments):
    """What each call raised, if anything."""
    start = Barrier(len(arguments))

    def act(argument):
        start.wait()
        try:
            action(argument)
        finally:
            connection.close()

    with ThreadPoolExecutor(len(arguments)) as pool:
        return [future.exception() for future in [pool.submit(act, argument) for argument in arguments]]


def test_of_two_saves_of_one_figure_exactly_one_stands(keep, analyst, company):
    stored = keep(filing())
    edits = [[FigureEdit("inventories", FilingColumn(0), Decimal(200), Decimal(value))] for value in (210, 220)]
    raised = together(lambda each: save_edits(analyst, stored, each), edits)
    assert {type(each) for each in raised} == {type(None), EditConflict}
    assert company.corrections.get().after.en == ("210" if raised[0] is None else "220")


def test_two_workers_finishing_one_upload_hand_both_files_over(drop, company):
    upload = drop({"rozvaha.csv": sheet(BALANCE_SHEET), "vzz.csv": sheet(INCOME)}, read=False)
    assert together(run, [document.job_id for document in upload.documents.all()]) == [None, None]
    assert company.documents.count() == 2


@pytest.mark.parametrize("ico", ["01234567", None])
def test_two_uploads_of_one_new_company_add_it_once(drop, ico):
    uploads = [drop({"vzor.csv": sheet(figures, ico=ico)}, read=False) for figures in (BALANCE_SHEET, INCOME)]
    assert together(run, [upload.documents.get().job_id for upload in uploads]) == [None, None]
    assert Company.objects.get().documents.count() == 2
