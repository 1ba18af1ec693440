import pytest

from tests.support import loans, made_up
from tests.support.api import Caller
from tests.support.sample_bank import furnish


@pytest.fixture
def api(analyst):
    return Caller(analyst)


@pytest.fixture
def borrower(company):
    """Sales of CZK 200 million and an EBITDA of 18 million in 2018."""
    company.nace = "2331"
    company.save()
    return loans.add_statements(company, made_up.scaled(made_up.COMPANY, 100))


@pytest.fixture
def furnished(analyst, approver, administrator, client_of, run_jobs):
    """A value that exists for each argument of a route."""
    values = furnish(analyst, approver, client_of(administrator), run_jobs)
    return values | {"key": f"bank-{values['benchmark_id']}"}
