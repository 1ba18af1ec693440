"""A made-up company whose statements add up in every year."""

from dataclasses import dataclass
from random import Random

from analysis.statements import LAYOUTS, Statement

# Lines that every company has, as shares of its size. Each layout uses those that it knows.
USUAL = {
    "land": 0.03, "buildings": 0.2, "equipment": 0.18, "software": 0.01, "materials": 0.09,
    "short_term_trade_receivables": 0.2, "bank_accounts": 0.08, "cash_in_hand": 0.002, "prepaid_expenses": 0.005,
    "long_term_bank_loans": 0.12, "short_term_trade_payables": 0.13, "short_term_bank_loans": 0.04,
    "employee_payables": 0.012, "tax_payables": 0.01, "product_sales": 1.3, "sales": 1.3, "cost_of_sales": 0.95,
    "materials_and_energy": 0.5, "services": 0.25, "wages": 0.24, "old_wages": 0.24, "social_security_costs": 0.08,
    "permanent_fixed_asset_adjustments": 0.05, "administrative_expenses": 0.15, "other_interest_expense": 0.008,
    "interest_expense": 0.008, "current_tax": 0.025, "old_ordinary_current_tax": 0.025, "cf_depreciation": 0.05,
    "cf_fixed_assets_bought": -0.06, "cf_tax_paid": -0.025, "cf_interest_paid": -0.008,
}  # fmt: skip
NEGATIVE = {"own_shares", "interim_dividends", "own_work_capitalised", "accumulated_loss", "cf_dividends_paid"}
EITHER_SIGN = ("change", "differences", "deferred_tax", "operating_provisions", "value_adjustments")
UNUSED = ("_in_receivables", "_in_payables", "cf_extraordinary", "cf_financing_dividends_received", "transfer")


@dataclass(frozen=True)
class Company:
    name: str = "Vzor s.r.o."
    ico: str = "12345679"
    seed: int = 1
    layout: str = "2018"
    size: int = 90_000
    """About its total assets, in the unit that is printed."""
    makes_losses: bool = False
    months: int = 12
    """Fewer give the figures of that part of each year."""

    @property
    def lines(self):
        return LAYOUTS[self.layout].lines

    def net(self, year):
        """Every line's amount at the end of the year."""
        figures = self._balanced(year)
        figures["cf_profit_before_tax"] = self._totals(figures)["profit_before_tax"]
        figures["cf_opening_cash"] = self._cash(self._balanced(year - 1))
        figures["cf_other_non_cash"] += self._cash(figures) - self._totals(figures)["cf_closing_cash"]
        return self._totals(figures)

    def adjustments(self, year):
        """Accumulated depreciation and allowances, by line of the assets."""
        written_down = ("software", "buildings", "equipment", "materials", "short_term_trade_receivables")
        leaves = dict.fromkeys(self._leaves(), 0)
        for key in written_down:
            leaves[key] = round(self._amount(key, year) * self._chance(key, "adjustment").uniform(0.02, 1.2))
        return self._totals(leaves)

    def _leaves(self):
        return [key for key, line in self.lines.items() if not line.terms]

    def _balanced(self, year):
        figures = {key: self._amount(key, year) for key in self._leaves()}
        figures["registered_capital"] = max(1, self.size // 9000) * 200
        figures["current_year_result"] = self._totals(figures)["net_profit"]
        totals = self._totals(figures)
        if "net_turnover" in figures:
            figures["net_turnover"] = totals["sales"]
        rest = totals["total_assets"] - totals["total_equity_and_liabilities"]
        old = "retained_profit" if rest > 0 else "accumulated_loss"
        figures[old if old in figures else "retained_profit_or_loss"] += rest
        return figures

    def _cash(self, figures):
        return figures["cash_in_hand"] + figures["bank_accounts"]

    def _amount(self, key, year):
        lasting, yearly = self._chance(key, "lasting"), self._chance(key, year)
        if key in USUAL:
            share = USUAL[key] * lasting.uniform(0.93, 1.07) * yearly.uniform(0.96, 1.04)
            share *= 0.7 if self.makes_losses and key.endswith("sales") and "cost" not in key else 1
        elif any(part in key for part in UNUSED) or lasting.random() > 0.3 or yearly.random() < 0.15:
            return 0
        else:
            share = 10 ** lasting.uniform(-4.6, -1.9) * yearly.uniform(0.5, 1.5)
            either = any(part in key for part in EITHER_SIGN) or self.lines[key].statement == Statement.CASH_FLOW
            share *= -1 if key in NEGATIVE or (either and yearly.random() < 0.5) else 1
        if self.months < 12:
            is_flow = self.lines[key].statement in (Statement.INCOME, Statement.CASH_FLOW)
            share *= self._chance(key, year, self.months).uniform(0.9, 1.1) * (self.months / 12 if is_flow else 1)
        return round(share * self.size * 1.05 ** (year - 2024))

    def _chance(self, *about):
        return Random(repr((self.seed, *about)))

    def _totals(self, leaves):
        totals = dict(leaves)

        def total(key):
            if key not in totals:
                totals[key] = sum(sign * total(part) for part, sign in self.lines[key].terms)
            return totals[key]

        return {key: total(key) for key in self.lines}
