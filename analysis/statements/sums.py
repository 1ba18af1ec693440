"""Every sum that a filing's own figures let us test."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum

from analysis.statements.filing import Amount, CellRef, Filing, FilingColumn
from analysis.statements.worksheet import ROUNDING, SignedCells, Worksheet

REVENUES = ("sales", "other_operating_income", "income_from_shares", "investment_income", "interest_income",
            "other_financial_income")  # fmt: skip


class SumOutcome(StrEnum):
    HOLDS = "holds"
    ROUNDING = "rounding"
    BROKEN = "broken"


class SumRule(StrEnum):
    PARTS = "parts"  # a total against its parts
    NET = "net"  # net against gross less adjustment
    BALANCE = "balance"  # assets against equity and liabilities
    PROFIT = "profit"  # in the balance sheet against the income statement
    CASH = "cash"  # closing cash in the cash flow against the balance sheet
    OPTIONAL = "echo"  # figures that often agree but need not; reported only where they do


@dataclass(frozen=True, slots=True)
class SumCheck:
    rule: SumRule
    line: str
    column: FilingColumn
    stated: Decimal
    computed: Decimal
    terms: SignedCells  # with these signs the cells add up to `difference`

    @property
    def difference(self) -> Decimal:
        return self.stated - self.computed

    @property
    def cells(self) -> tuple[CellRef, ...]:
        return tuple(ref for ref, _ in self.terms)

    @property
    def broken(self) -> bool:
        return abs(self.difference) > ROUNDING

    @property
    def matters(self) -> bool:
        """Whether it tests figures that the analysis uses, and must hold in every sound statement."""
        return self.column.amount == Amount.NET and self.rule in (SumRule.PARTS, SumRule.BALANCE, SumRule.PROFIT)

    @property
    def outcome(self) -> SumOutcome:
        return SumOutcome.BROKEN if self.broken else SumOutcome.ROUNDING if self.difference else SumOutcome.HOLDS


def check_sums(filing: Filing) -> list[SumCheck]:
    checks: list[SumCheck] = []
    if filing.is_trial_balance:  # Its rows are accounts, and its one sum is in `trial_balances`.
        return checks
    for column in sorted({column for row in filing.rows for column in row.cells}):
        sheet = Worksheet(filing, column)
        checks += _totals(sheet)
        if column.amount == Amount.NET:
            is_one_period = filing.periods[column.period].income_end is None
            checks += [
                *_net_amounts(sheet),
                *(check for check in _between_statements(sheet) if is_one_period or check.rule != SumRule.PROFIT),
                *(_closing_cash(sheet) if is_one_period else ()),
                *_optional_checks(sheet),
            ]
    return checks


def _compare(sheet: Worksheet, rule: SumRule, line: str, stated: SignedCells, computed: SignedCells) -> SumCheck:
    terms = stated + tuple((ref, -sign) for ref, sign in computed)
    return SumCheck(rule, line, sheet.column, sheet.total(stated), sheet.total(computed), terms)


def _closest(checks: list[SumCheck]) -> SumCheck:
    return min(checks, key=lambda check: abs(check.difference))


def _totals(sheet: Worksheet) -> Iterator[SumCheck]:
    for key in sheet.printed:
        parts = sheet.parts(key)
        if sheet.has_amounts(parts):
            yield _compare(sheet, SumRule.PARTS, key, sheet.cells[key], parts)


def _net_amounts(sheet: Worksheet) -> Iterator[SumCheck]:
    """The adjustment is printed with either sign. It moves the amount toward zero, bar a few revaluations."""
    gross, adjustment = (FilingColumn(sheet.column.period, amount) for amount in (Amount.GROSS, Amount.ADJUSTMENT))
    for index, row in enumerate(sheet.filing.rows):
        if not (row.line and sheet.column in row.cells and gross in row.cells and row.cells[gross].value):
            continue
        net = ((CellRef(index, sheet.column), 1),)
        readings = [
            tuple((CellRef(index, c), s) for c, s in ((gross, 1), (adjustment, sign)) if c in row.cells)
            for sign in (-1, 1)
        ]
        checks = [_compare(sheet, SumRule.NET, row.line, net, reading) for reading in readings]
        yield min(checks, key=lambda check: (check.broken, abs(check.computed)))


def _between_statements(sheet: Worksheet) -> Iterator[SumCheck]:
    for rule, left, right in (
        (SumRule.BALANCE, "total_assets", "total_equity_and_liabilities"),
        (SumRule.PROFIT, "current_year_result", "net_profit"),
    ):
        stated, computed = sheet.behind(left), sheet.behind(right)
        check = _compare(sheet, rule, left, stated, computed)
        both_printed = left in sheet.printed and right in sheet.printed
        # A file may give only some lines. A person who types both sides means them to agree, totals or not.
        is_typed = all(sheet.filing.cell(ref).typed for ref in check.cells)
        if both_printed or (
            sheet.has_amounts(stated) and sheet.has_amounts(computed) and (is_typed or not check.broken)
        ):
            yield check


def _closing_cash(sheet: Worksheet) -> Iterator[SumCheck]:
    """Cash equivalents may or may not take in short-term securities."""
    if "cash_and_bank" in sheet.lines:
        cash = sheet.behind("cash_and_bank")
        readings = [cash, cash + sheet.behind("short_term_investments")]
    else:
        cash = sheet.behind("cash_in_hand") + sheet.behind("bank_accounts")
        readings = [cash, sheet.behind("old_short_term_financial_assets")]
    key = "cf_closing_cash"
    if not any(sheet.has_amounts(reading) for reading in readings):
        return
    closing = sheet.behind(key)
    check = _closest([_compare(sheet, SumRule.CASH, key, closing, reading) for reading in readings])
    # Where closing cash is not printed, opening cash and the year's flows may still add up to it.
    if key in sheet.printed or (sheet.has_amounts(closing) and not check.broken):
        yield check


def _optional_checks(sheet: Worksheet) -> Iterator[SumCheck]:
    """Net turnover was all revenues until 2023; since then it is often the sales alone."""
    for key, echoed in (
        ("net_turnover", REVENUES),
        ("net_turnover", ("sales",)),
        ("cf_profit_before_tax", ("profit_before_tax",)),
    ):
        if sheet.printed.get(key):
            cells = tuple(cell for line in echoed for cell in sheet.behind(line))
            check = _compare(sheet, SumRule.OPTIONAL, key, sheet.cells[key], cells)
            if sheet.has_amounts(cells) and not check.broken:
                yield check
