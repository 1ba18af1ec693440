from dataclasses import replace

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from analysis import notes
from creditapp.companies.models import Company
from creditapp.filings.uploads import receive_files
from creditapp.notes.models import Reading
from creditapp.notes.reports import reports_of
from tests.support.made_up_reports import NOTES_TITLE, report_pdf


@pytest.fixture
def client(client_of, analyst):
    return client_of(analyst)


@pytest.fixture
def upload(analyst, company, run_jobs):
    """Gives the company {name: bytes}, and returns the documents."""

    def upload_files(files, to=company):
        received = receive_files(analyst, [SimpleUploadedFile(name, data) for name, data in files.items()], to)
        run_jobs()
        return list(received.documents.all())

    return upload_files


@pytest.fixture
def finder_gives(monkeypatch, run_jobs):
    """Stands in for the finder, as a new release of it would: what was found before is found again."""

    def give(*facts, **more):
        def find_notes(pages, periods, end):
            found = notes.Notes(facts=facts, **more)
            return replace(found, end=end or found.end)

        monkeypatch.setattr(notes, "find_notes", find_notes)
        Reading.objects.update(found_with="")
        for company in Company.objects.all():
            reports_of(company)
        run_jobs()

    return give


@pytest.fixture
def report_with(upload, finder_gives):
    """A report of four pages in which these facts are found."""

    def read(*facts, **more):
        finder_gives(*facts, **more)
        return upload({"report.pdf": report_pdf([NOTES_TITLE], ["Další strana."])})[0]

    return read
