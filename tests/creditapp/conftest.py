"""One person of each role, a logged-in client for each, a company, and a worker that runs on demand."""

import re

import pytest
from django.db.backends.sqlite3.base import DatabaseOperations
from django.test import Client
from django.utils import translation

from creditapp.accounts.models import Role, User
from creditapp.companies.models import Company
from creditapp.jobs.models import Job
from creditapp.jobs.running import run
from creditapp.storage.prepared import Rows, Statement
from tests.support.loans import add_statements, thesis_company
from tests.support.made_up import COMPANY, scaled


@pytest.fixture(autouse=True, scope="session")
def _flushable_frozen_tables():
    """Django empties SQLite between transactional tests with DELETE, which the triggers on frozen tables refuse."""
    flush = DatabaseOperations.sql_flush

    def flush_past_triggers(operations, *args, **kwargs):
        with operations.connection.cursor() as cursor:
            triggers = dict(cursor.execute("SELECT name, sql FROM sqlite_master WHERE type = 'trigger'").fetchall())
        return [*(f"DROP TRIGGER {name}" for name in triggers), *flush(operations, *args, **kwargs), *triggers.values()]

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(DatabaseOperations, "sql_flush", flush_past_triggers)
        yield


@pytest.fixture(autouse=True)
def _own_documents_and_language(settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path / "documents"
    with translation.override("en"):
        yield


@pytest.fixture(autouse=True)
def _prepared_queries_are_the_ordinary_ones(monkeypatch):
    """One that took in today's date, or anything else but its arguments, would go on using its first value."""
    run_prepared, compared = Rows._run, set()

    def sent(statement, values):
        """For PostgreSQL, JSON comes in a wrapper that equals nothing."""
        return [getattr(each, "obj", each) for each in statement.parameters(values)]

    def run_compared(rows, step, *limits):
        statement, values = rows._statement(step, *limits)
        if statement not in compared:
            compared.add(statement)
            ordinary = Statement(step(rows.queryset, *limits))
            assert re.sub("[()]", "", statement.sql) == re.sub("[()]", "", ordinary.sql)
            assert not statement.sql or sent(statement, values) == sent(ordinary, [])
        return run_prepared(rows, step, *limits)

    monkeypatch.setattr(Rows, "_run", run_compared)


@pytest.fixture
def analyst(db):
    return User.objects.create_user("analyst", role=Role.ANALYST)


@pytest.fixture
def approver(db):
    return User.objects.create_user("approver", role=Role.APPROVER)


@pytest.fixture
def administrator(db):
    return User.objects.create_user("administrator", role=Role.ADMINISTRATOR)


@pytest.fixture
def auditor(db):
    return User.objects.create_user("auditor", role=Role.AUDITOR)


@pytest.fixture
def client_of():
    def log_in(user, language="en"):
        client = Client(headers={"Accept-Language": language})
        client.force_login(user, "django.contrib.auth.backends.ModelBackend")
        return client

    return log_in


@pytest.fixture
def company(db):
    return Company.objects.create(name="Vzor s.r.o.", ico="01234567")


@pytest.fixture
def eko(db):
    return thesis_company("eko.csv")


@pytest.fixture
def run_jobs(db):
    """Do what the worker would: run every waiting job, and the jobs that those enqueue."""

    def run_all():
        while job := Job.objects.filter(state=Job.State.WAITING).order_by("pk").first():
            run(job.pk)

    return run_all


@pytest.fixture
def firm(company):
    """The made-up company, in 2023 and 2024."""
    return add_statements(company, year=2024)


@pytest.fixture
def borrower(company):
    """Sales of CZK 200 million and an EBITDA of 18 million in 2018."""
    company.nace = "2331"
    company.save()
    return add_statements(company, scaled(COMPANY, 100))
