from datetime import date
from decimal import Decimal

import pytest

from analysis.indicators import Adjustment
from creditapp.inputs.changes import add_adjustment


@pytest.fixture
def dead_stock(analyst, firm):
    return add_adjustment(analyst, firm, Adjustment(date(2024, 12, 31), "dead_stock", Decimal(95), "=1+1 <b>mould</b>"))
