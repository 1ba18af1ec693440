import pytest
from django.core.files.base import ContentFile

from creditapp.portfolio.importing import start_import


@pytest.fixture
def import_table(analyst, run_jobs):
    def run(table, edition=2008):
        content = ContentFile(table if isinstance(table, bytes) else table.encode(), "portfolio.csv")
        started = start_import(analyst, content, edition, 2024)
        run_jobs()
        return type(started).objects.get(pk=started.pk)

    return run
