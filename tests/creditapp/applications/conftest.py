from itertools import count

import pytest

from creditapp.accounts.models import Role, User
from tests.support import loans, made_up


@pytest.fixture
def borrower(company):
    """Sales of CZK 200 million and an EBITDA of 18 million."""
    company.nace = "2331"
    company.save()
    return loans.add_statements(company, made_up.scaled(made_up.COMPANY, 100))


@pytest.fixture
def draft(analyst, borrower):
    return loans.drafted(analyst, borrower)


@pytest.fixture
def waiting(analyst, borrower):
    return loans.submitted(analyst, borrower)


@pytest.fixture
def second_approver(db):
    return User.objects.create_user("second", role=Role.APPROVER)


@pytest.fixture
def untypeset(monkeypatch):
    """Spares the tests of the workflow the typesetting, which verdict/ covers."""
    serial = count()
    monkeypatch.setattr("creditapp.applications.deciding.verdict_pdf", lambda *_: b"%%PDF-%d" % next(serial))
