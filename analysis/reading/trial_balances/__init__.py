"""Trial balances (obratová předvaha), from a sheet or from pages. Their columns are told apart by arithmetic."""

from analysis.reading.trial_balances.filings import trial_balance_in
from analysis.reading.trial_balances.sheets import ledger_in_grid

__all__ = ["ledger_in_grid", "trial_balance_in"]
