from datetime import UTC, datetime
from decimal import Decimal

import pytest
from django.utils import timezone

from analysis.lending import Covenant, CovenantMetric, appraise
from creditapp.assessments.current import company_analysis
from creditapp.monitoring.actions import start_monitoring
from tests.analysis.lending.borrowers import loan, request
from tests.analysis.lending.companies import ITEMISED
from tests.creditapp.registers.conftest import registers  # noqa: F401
from tests.support.stored_statements import file_statements

EQUITY_RATIO = Covenant(CovenantMetric.EQUITY_RATIO, Decimal("0.2"))


@pytest.fixture(autouse=True)
def today(monkeypatch):
    """Sets the calendar, which starts in March 2026. The time of day runs on."""
    now = timezone.now

    def set_to(year, month, day):
        shift = datetime(year, month, day, 10, tzinfo=UTC) - now()
        monkeypatch.setattr(timezone, "localdate", lambda value=None: (value or now() + shift).date())
        return timezone.localdate()

    set_to(2026, 3, 1)
    return set_to


@pytest.fixture
def watched(company, run_jobs):
    """A loan approved on the statements of 2024, with a covenant on the equity ratio."""
    file_statements(company, ITEMISED)
    analysis = company_analysis(company)
    appraisal = appraise(analysis, request(loan=loan(amount=Decimal(100_000))))
    started = start_monitoring(company, "2025-0001", "/", appraisal, [EQUITY_RATIO], analysis.risk[-1].grade)
    run_jobs()
    return started
