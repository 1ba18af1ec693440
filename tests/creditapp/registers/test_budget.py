"""ISIR's terms: 50 requests a minute and 3,000 a day."""

from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import pytest
from django.db import connection

from creditapp.registers.budget import Budget
from creditapp.registers.isir import find_proceedings
from creditapp.registers.models import RegisterSource, RequestLog
from creditapp.registers.transport import NotChecked
from tests.support.registers import ICO, ISIR, isir_answer

BUDGET = Budget(RegisterSource.ISIR)


@pytest.fixture
def clock(db, monkeypatch):
    clock = SimpleNamespace(now=1_000_000.0)
    monkeypatch.setattr("creditapp.registers.budget.time", lambda: clock.now)
    return clock


def granted(count):
    def once():
        try:
            BUDGET.spend()
        except NotChecked:
            return False
        return True

    return sum(once() for _ in range(count))


def test_no_minute_holds_more_than_fifty(clock):
    assert granted(30) == 30
    clock.now += 59
    assert granted(30) == 20
    clock.now += 2
    assert granted(40) == 30


def test_no_day_holds_more_than_three_thousand(clock):
    RequestLog.objects.create(register="isir", sent=[clock.now - 80_000 + second for second in range(2_995)])
    assert granted(10) == 5
    clock.now += 10_000
    assert granted(10) == 10


def test_retries_count(clock, registers):
    registers.answer(ISIR, (503, ""), (503, ""), isir_answer())
    find_proceedings(ICO, BUDGET)
    assert BUDGET.left() == 47


@pytest.mark.parametrize("status", [429, 503])
def test_nothing_is_sent_until_retry_after_has_passed(clock, registers, status):
    registers.answer(ISIR, (status, ""), isir_answer())
    registers.retry_after = "300"
    for seconds in (0, 299):
        clock.now += seconds
        with pytest.raises(NotChecked):
            find_proceedings(ICO, BUDGET)
    assert len(registers.requests[ISIR]) == 1
    clock.now += 2
    assert find_proceedings(ICO, BUDGET) == ()


@pytest.mark.postgresql
@pytest.mark.django_db(transaction=True)
def test_connections_share_one_budget(clock):
    def spend(count):
        try:
            return granted(count)
        finally:
            connection.close()

    with ThreadPoolExecutor(4) as threads:
        assert sum(threads.map(spend, [20] * 4)) == 50
