"""Made-up companies whose statements add up, and follow from one year to the next."""

import csv
import io
from dataclasses import dataclass
from typing import NamedTuple

from analysis.statements import LAYOUTS, Statement

Figures = dict[str, int]

LINES = {key: line for key, line in LAYOUTS["2018"].lines.items() if line.statement != Statement.CASH_FLOW}
INTEREST_RATE, TAX_RATE, PAYOUT, YEARLY_REPAYMENT = 0.06, 0.21, 0.5, 0.1


class Trade(NamedTuple):
    """What is usual in an industry, as shares of a year's sales."""

    nace: str
    fixed_assets: float
    stock: float
    receivables: float
    payables: float
    personnel: float
    margin: float  # of EBITDA
    sells_goods: bool = False


MACHINING = Trade("2562", 0.36, 0.11, 0.15, 0.10, 0.27, 0.12)
WHOLESALE = Trade("469", 0.10, 0.12, 0.12, 0.11, 0.08, 0.05, sells_goods=True)
HAULAGE = Trade("4941", 0.38, 0.01, 0.16, 0.09, 0.28, 0.12)
BUILDING = Trade("412", 0.14, 0.05, 0.22, 0.16, 0.19, 0.07)
TRADES = (MACHINING, WHOLESALE, HAULAGE, BUILDING)


@dataclass(frozen=True)
class MadeUpCompany:
    """`sales` are of the first year, in thousands of CZK. `fortunes` scale the trade's margin, one for each year."""

    name: str
    trade: Trade
    sales: int
    fortunes: tuple[float, ...]
    equity_share: float = 0.45
    growth: float = 0.06

    def years(self, *, last_months: int = 12) -> list[Figures]:
        """Every line of each year, oldest first."""
        years: list[Figures] = []
        for age, fortune in enumerate(self.fortunes):
            months = last_months if age == len(self.fortunes) - 1 else 12
            sales = self.sales * (1 + self.growth) ** age
            years.append(self._year(sales, fortune, months / 12, years[-1] if years else None))
        return years

    def _year(self, sales: float, fortune: float, length: float, before: Figures | None) -> Figures:
        held = self._balances(sales)
        assets = _with_totals(held)["total_assets"]
        held["registered_capital"] = 200 * max(1, self.sales // 20_000)
        if before:
            held["long_term_bank_loans"] = round(before["long_term_bank_loans"] * (1 - YEARLY_REPAYMENT * length))
            loans = before["long_term_bank_loans"] + before["short_term_bank_loans"]
        else:
            loans = max(0, round(assets * (1 - self.equity_share)) - _with_totals(held)["liabilities"])
            held["long_term_bank_loans"] = round(0.7 * loans)
        held |= self._flows(sales * length, fortune, round(loans * INTEREST_RATE * length))
        held["current_tax"] = round(TAX_RATE * max(0, _with_totals(held)["profit_before_tax"]))
        held["current_year_result"] = profit = _with_totals(held)["net_profit"]
        if before:
            kept = before["current_year_result"] - round(PAYOUT * max(0, before["current_year_result"]))
            held["retained_profit_or_loss"] = before["retained_profit_or_loss"] + kept
        else:
            held["retained_profit_or_loss"] = round(assets * self.equity_share) - held["registered_capital"] - profit
        # What the year leaves over lies in the bank; what it lacks is drawn from the overdraft.
        lacking = assets - _with_totals(held)["total_equity_and_liabilities"]
        held["short_term_bank_loans"] = max(0, lacking)
        held["bank_accounts"] += max(0, -lacking)
        return _with_totals(held)

    def _balances(self, sales: float) -> Figures:
        trade = self.trade
        shares = {
            "land": 0.08 * trade.fixed_assets,
            "buildings": 0.42 * trade.fixed_assets,
            "equipment": 0.5 * trade.fixed_assets,
            "goods_for_resale" if trade.sells_goods else "materials": trade.stock,
            "short_term_trade_receivables": trade.receivables,
            "cash_in_hand": 0.0007,
            "bank_accounts": 0.035,
            "prepaid_expenses": 0.003,
            "short_term_trade_payables": trade.payables,
            "employee_payables": trade.personnel / 18,
            "social_security_payables": trade.personnel / 33,
            "tax_payables": 0.008,
        }
        return {key: round(share * sales) for key, share in shares.items()}

    def _flows(self, sales: float, fortune: float, interest: int) -> Figures:
        trade = self.trade
        bought = 1 - trade.margin * fortune - trade.personnel - 0.002
        shares = {
            "goods_sales" if trade.sells_goods else "product_sales": 1,
            "cost_of_goods_sold" if trade.sells_goods else "materials_and_energy": 0.8 * bought,
            "services": 0.2 * bought,
            "wages": 0.747 * trade.personnel,
            "social_security_costs": 0.253 * trade.personnel,
            "permanent_fixed_asset_adjustments": 0.11 * trade.fixed_assets,
            "taxes_and_fees": 0.002,
            "net_turnover": 1,
        }
        return {key: round(share * sales) for key, share in shares.items()} | {"other_interest_expense": interest}


def _with_totals(leaves: Figures) -> Figures:
    totals = dict(leaves)

    def total(key: str) -> int:
        if key not in totals:
            totals[key] = sum(sign * total(part) for part, sign in LINES[key].terms)
        return totals[key]

    return {key: total(key) for key in LINES}


def statements_csv(by_year: dict[int, Figures]) -> bytes:
    text = io.StringIO()
    rows = [
        [line.statement.value, line.marker, line.label.cs, *(figures[key] for figures in by_year.values())]
        for key, line in LINES.items()
        if any(figures[key] for figures in by_year.values())
    ]
    csv.writer(text).writerows([["v tisících Kč"], ["statement", "marker", "label", *by_year], *rows])
    return text.getvalue().encode()


# The company of the sample report. Its last fortune is that of the half-year in the trial balance.
REPORTING = MadeUpCompany("Smyšlená strojírna s.r.o.", MACHINING, 118_400, (1.0, 1.12, 1.05, 1.08), 0.42, 0.08)
