import pytest

from tests.support.api import Caller
from tests.support.sample_bank import furnish


@pytest.fixture
def api(analyst):
    return Caller(analyst)


@pytest.fixture
def furnished(analyst, approver, administrator, client_of, run_jobs):
    """A value that exists for each argument of a route."""
    values = furnish(analyst, approver, client_of(administrator), run_jobs)
    return values | {"key": f"bank-{values['benchmark_id']}"}
