"""Cells of crowns and of covers."""

from dataclasses import replace
from decimal import Decimal

from analysis.indicators import Unit
from creditapp.company_pages.workbook.sheet import NumberCell, plain


def crowns_cell(value: Decimal | None, formula: str | None = None, decimals: int = 0) -> NumberCell:
    return replace(plain(value, Unit.AMOUNT, decimals), formula=formula)


def ratio_cell(value: Decimal | float | None, formula: str | None = None, decimals: int = 2) -> NumberCell:
    return replace(plain(value, Unit.RATIO, decimals), formula=formula)
