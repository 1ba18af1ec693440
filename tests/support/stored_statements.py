"""Made-up statements stored for a company, as an upload would leave them."""

from creditapp.companies.changes import figures_changed
from creditapp.filings.documents import put_in_use, store_filings
from creditapp.filings.models import Document
from tests.support.made_up import filing


def file_statements(company, figures, **details):
    made_up = filing(figures, **details)
    document = Document(name=made_up.name)
    put_in_use(None, document, company)
    store_filings(document, [made_up])
    figures_changed(company)
    return document
