"""A made-up portfolio table of any size: python -m benchmarks.made_up_portfolio COMPANIES > portfolio.csv"""

import sys

import numpy as np
import pandas as pd

LAST_YEAR = 2025
ACTIVITIES = (
    "01.11",
    "01.41",
    "10.71",
    "10.85",
    "16.10",
    "25.11",
    "25.62",
    "28.29",
    "41.20",
    "43.21",
    "46.90",
    "49.41",
)
NAMES = ("Agro", "Česká", "Dřevo", "Chemo", "Hutní", "Kovo", "Řemesla", "Stavby", "Šumava", "Únětice", "Zdroj", "Žatec")
TRADES = ("výroba", "obchod", "služby", "doprava", "montáže", "družstvo", "systémy")
FIRST_ICO = 70_000_000


def portfolio_frame(companies: int, years: int = 5, seed: int = 1) -> pd.DataFrame:
    """Statements that add up. A hidden health drives each company's ratios and its `bankrupt`, so models rank them."""
    random = np.random.default_rng(seed)
    firm, rows = np.repeat(np.arange(companies), years), companies * years
    health = random.normal(0, 1, companies)[firm] + random.normal(0, 0.35, rows)

    def around(middle: float, spread: float, per_health: float = 0.0) -> np.ndarray:
        own = random.normal(0, spread, companies)[firm] + random.normal(0, spread / 3, rows)
        return middle + per_health * health + own

    def part(whole: np.ndarray, middle: float, spread: float, per_health: float = 0.0) -> np.ndarray:
        return (whole * around(middle, spread, per_health).clip(0.02, 0.95)).round()

    assets = (200 + np.exp(random.normal(10.5, 1.4, companies)[firm] + random.normal(0, 0.1, rows))).round()
    current = part(assets, 0.58, 0.15)
    cash = part(current, 0.18, 0.07, 0.06)
    inventories = part(current - cash, 0.35, 0.15)
    liabilities = (assets * around(0.55, 0.15, -0.17).clip(0.05)).round()
    short_term = part(liabilities, 0.68, 0.15)
    sales = (assets * around(1.3, 0.4).clip(0.1)).round()
    before_tax = (assets * around(0.05, 0.04, 0.06)).round()
    interest = (liabilities * around(0.02, 0.008).clip(0)).round()
    return pd.DataFrame(
        {
            "company": [f"{NAMES[n % len(NAMES)]} {TRADES[n % len(TRADES)]} {n + 1} s.r.o." for n in firm],
            "ico": FIRST_ICO + firm,
            "nace": random.choice(ACTIVITIES, companies)[firm],
            "year": LAST_YEAR - years + 1 + np.arange(rows) % years,
            "employees": (sales / 2500).round().clip(1),
            "total_assets": assets,
            "fixed_assets": assets - current,
            "current_assets": current,
            "inventories": inventories,
            "receivables": current - cash - inventories,
            "cash": cash,
            "equity": assets - liabilities,
            "retained_earnings": ((assets - liabilities) - assets * 0.1).round(),
            "liabilities": liabilities,
            "short_term_liabilities": short_term,
            "long_term_liabilities": liabilities - short_term,
            "bank_loans": part(liabilities, 0.3, 0.15),
            "sales": sales,
            "revenues": (sales * 1.03).round(),
            "value_added": part(sales, 0.3, 0.08),
            "personnel_costs": part(sales, 0.2, 0.05),
            "depreciation": part(assets - current, 0.1, 0.03),
            "operating_result": before_tax + interest,
            "interest_expense": interest,
            "profit_before_tax": before_tax,
            "net_profit": np.where(before_tax > 0, (before_tax * 0.79).round(), before_tax),
            "bankrupt": (random.logistic(size=rows) > 3.2 + 1.6 * health).astype(int),
        }
    )


def portfolio_table(companies: int, years: int = 5, seed: int = 1) -> bytes:
    """As a CSV file."""
    return portfolio_frame(companies, years, seed).to_csv(index=False, float_format="%.0f").encode()


if __name__ == "__main__":
    sys.stdout.buffer.write(portfolio_table(int(sys.argv[1])))
