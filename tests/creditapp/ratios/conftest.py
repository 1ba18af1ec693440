from datetime import date
from decimal import Decimal

import pytest

from analysis.indicators import Adjustment
from creditapp.ratios.changes import add_adjustment
from tests.loans import add_statements


@pytest.fixture
def firm(company):
    """The made-up company, in 2023 and 2024."""
    return add_statements(company, year=2024)


@pytest.fixture
def dead_stock(analyst, firm):
    return add_adjustment(analyst, firm, Adjustment(date(2024, 12, 31), "dead_stock", Decimal(95), "=1+1 <b>mould</b>"))
