from itertools import count

import pytest

from creditapp.accounts.models import Role, User
from tests.support import loans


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
