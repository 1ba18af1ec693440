import pytest
from django.core.files.base import ContentFile
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from creditapp.filings.documents import described, put_in_use
from creditapp.filings.models import StoredFiling, Upload


@pytest.fixture
def client(client_of, analyst):
    return client_of(analyst)


@pytest.fixture
def drop(client, run_jobs):
    """Drops {name: bytes} on the upload page, or on a company's, and lets the worker read them."""

    def drop_files(files, company=None, *, read=True):
        address = reverse("filings:upload_to", args=[company.pk]) if company else reverse("filings:upload")
        client.post(address, {"files": [SimpleUploadedFile(name, data) for name, data in files.items()]})
        if read:
            run_jobs()
        return Upload.objects.latest("pk")

    return drop_files


@pytest.fixture
def keep(analyst, company):
    """Gives the company a made-up filing as if it had been read from a file."""

    def keep_filing(filing):
        content = ContentFile(repr(filing).encode(), filing.name)
        document = described(content, analyst)
        document.file.save(filing.name, content, save=False)
        put_in_use(analyst, document, company)
        stored = StoredFiling(document=document)
        stored.store(filing)
        return stored

    return keep_filing
