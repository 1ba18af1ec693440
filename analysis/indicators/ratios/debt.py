"""Debt, what covers it, and cash flow."""

from analysis.indicators.engine.choices import first_known, unless
from analysis.indicators.engine.expressions import Expression
from analysis.indicators.engine.reasons import ReasonKind
from analysis.indicators.engine.units import Direction, Range, Unit
from analysis.indicators.inputs import LEASE_LIABILITIES, OVERDUE_PAYABLES
from analysis.indicators.lines import line
from analysis.indicators.ratios.group import Group
from analysis.indicators.sources import KALATOVA, VACINOVA, VOKACOVA
from analysis.indicators.terms import (
    BANK_LOANS,
    CASH,
    CASH_FLOW,
    EBIT,
    EBITDA,
    EQUITY,
    INTEREST_EXPENSE,
    LIABILITIES,
    LONG_TERM_LIABILITIES,
    NET_DEBT,
    OPERATING_CASH_FLOW,
    PROVISIONS,
    SALES,
    SHORT_TERM_LIABILITIES,
    TOTAL_ASSETS,
)
from analysis.text import Text

_NO_CASH_FLOW = Text(
    "There is no cash flow to repay the debt from.", "Společnost nevytváří peněžní tok ke splácení dluhu."
)
_NET_CASH = Text("Cash covers all the debt.", "Pohotové prostředky pokrývají celý dluh.")
_NO_DEBT = Text("There is no debt to repay.", "Společnost nemá dluh ke splacení.")


def payback(debt: Expression, flow: Expression, *, net_of_cash: bool = False) -> Expression:
    """Years to repay. With nothing to repay, or nothing to repay it from, the reason's kind says which."""
    nothing_owed = (ReasonKind.NET_CASH, _NET_CASH) if net_of_cash else (ReasonKind.NO_DEBT, _NO_DEBT)
    return unless(debt / flow, (debt <= 0, *nothing_owed), (flow <= 0, ReasonKind.NO_CASH_FLOW, _NO_CASH_FLOW))


DEBT = Group("debt", Text("Debt", "Zadluženost"))

DEBT_RATIO = DEBT.declare(
    "debt_ratio",
    Text("Debt ratio", "Celková zadluženost"),
    Unit.PERCENT,
    Direction.LOWER,
    LIABILITIES / TOTAL_ASSETS,
    source=VACINOVA,
    recommended=Range(0.3, 0.6),
)
EQUITY_RATIO = DEBT.declare(
    "equity_ratio",
    Text("Equity ratio", "Podíl vlastního kapitálu"),
    Unit.PERCENT,
    Direction.HIGHER,
    EQUITY / TOTAL_ASSETS,
    source=VOKACOVA,
)
DEBT_TO_EQUITY = DEBT.declare(
    "debt_to_equity",
    Text("Debt to equity", "Míra zadluženosti"),
    Unit.RATIO,
    Direction.LOWER,
    LIABILITIES / EQUITY,
    source=VOKACOVA,
    recommended=Range(0.8, 1.2),
)
DEBT_TO_EQUITY_WITH_LEASES = DEBT.declare(
    "debt_to_equity_with_leases",
    Text("Debt to equity with leases", "Míra zadluženosti včetně leasingu"),
    Unit.RATIO,
    Direction.LOWER,
    (LIABILITIES + LEASE_LIABILITIES) / EQUITY,
    source=VOKACOVA,
    recommended=Range(0.8, 1.2),
)
FINANCIAL_INDEPENDENCE = DEBT.declare(
    "financial_independence",
    Text("Equity to debt", "Míra finanční samostatnosti"),
    Unit.RATIO,
    Direction.HIGHER,
    EQUITY / LIABILITIES,
    source=VOKACOVA,
)
FINANCIAL_LEVERAGE = DEBT.declare(
    "financial_leverage",
    Text("Financial leverage", "Finanční páka"),
    Unit.RATIO,
    Direction.LOWER,
    TOTAL_ASSETS / EQUITY,
    source=KALATOVA,
)
LONG_TERM_DEBT_RATIO = DEBT.declare(
    "long_term_debt_ratio",
    Text("Long-term debt ratio", "Dlouhodobá zadluženost"),
    Unit.PERCENT,
    Direction.LOWER,
    LONG_TERM_LIABILITIES / TOTAL_ASSETS,
    source=KALATOVA,
)
SHORT_TERM_DEBT_RATIO = DEBT.declare(
    "short_term_debt_ratio",
    Text("Short-term debt ratio", "Krátkodobá zadluženost"),
    Unit.PERCENT,
    Direction.LOWER,
    SHORT_TERM_LIABILITIES / TOTAL_ASSETS,
    source=KALATOVA,
)
BANK_DEBT_RATIO = DEBT.declare(
    "bank_debt_ratio",
    Text("Bank debt ratio", "Úvěrová zadluženost"),
    Unit.PERCENT,
    Direction.LOWER,
    BANK_LOANS / TOTAL_ASSETS,
    source=KALATOVA,
)
PROVISIONS_RATIO = DEBT.declare(
    "provisions_ratio",
    Text("Provisions to assets", "Podíl rezerv na aktivech"),
    Unit.PERCENT,
    Direction.NEUTRAL,
    PROVISIONS / TOTAL_ASSETS,
    source=KALATOVA,
)
OVERDUE_RATIO = DEBT.declare(
    "overdue_ratio",
    Text("Overdue payables to sales", "Závazky po splatnosti k tržbám"),
    Unit.PERCENT,
    Direction.LOWER,
    OVERDUE_PAYABLES / SALES,
    source=KALATOVA,
)

COVER = Group("cover", Text("Debt cover", "Krytí dluhu"))

INTEREST_COVER = COVER.declare(
    "interest_cover",
    Text("Interest cover", "Úrokové krytí"),
    Unit.RATIO,
    Direction.HIGHER,
    EBIT / INTEREST_EXPENSE,
    source=VOKACOVA,
    recommended=Range(low=3),
)
CASH_INTEREST_COVER = COVER.declare(
    "cash_interest_cover",
    Text("Interest cover by cash flow", "Úrokové krytí z cash flow"),
    Unit.RATIO,
    Direction.HIGHER,
    first_known(line("cf_before_working_capital"), EBITDA) / INTEREST_EXPENSE,
    source=KALATOVA,
)
NET_DEBT_TO_EBITDA = COVER.declare(
    "net_debt_to_ebitda",
    Text("Net debt to EBITDA", "Čistý dluh k EBITDA"),
    Unit.RATIO,
    Direction.LOWER,
    payback(NET_DEBT, EBITDA, net_of_cash=True),
)
DEBT_PAYBACK = COVER.declare(
    "debt_payback",
    Text("Debt payback", "Doba splácení dluhů"),
    Unit.YEARS,
    Direction.LOWER,
    payback(LIABILITIES, CASH_FLOW),
    source=VOKACOVA,
    recommended=Range(high=3.5),
)
DEBT_COVER = COVER.declare(
    "debt_cover",
    Text("Debt cover by cash flow", "Krytí dluhů z cash flow"),
    Unit.PERCENT,
    Direction.HIGHER,
    CASH_FLOW / LIABILITIES,
    source=KALATOVA,
)

CASH_FLOWS = Group("cash_flow", Text("Cash flow", "Peněžní toky"), members=[CASH_FLOW, OPERATING_CASH_FLOW])

CASH_FLOW_MARGIN = CASH_FLOWS.declare(
    "cash_flow_margin",
    Text("Cash-flow margin", "Rentabilita tržeb z cash flow"),
    Unit.PERCENT,
    Direction.HIGHER,
    CASH_FLOW / SALES,
    source=VACINOVA,
)
CASH_FLOW_ROE = CASH_FLOWS.declare(
    "cash_flow_roe",
    Text("Cash-flow return on equity", "Rentabilita vlastního kapitálu z cash flow"),
    Unit.PERCENT,
    Direction.HIGHER,
    CASH_FLOW / EQUITY,
    source=KALATOVA,
)
OPERATING_CASH_FLOW_MARGIN = CASH_FLOWS.declare(
    "operating_cash_flow_margin",
    Text("Operating cash flow to sales", "Provozní cash flow k tržbám"),
    Unit.PERCENT,
    Direction.HIGHER,
    OPERATING_CASH_FLOW / SALES,
    source=VOKACOVA,
)
OPERATING_CASH_FLOW_PAYBACK = CASH_FLOWS.declare(
    "operating_cash_flow_payback",
    Text("Debt payback from operating cash flow", "Doba splácení dluhů z provozního cash flow"),
    Unit.YEARS,
    Direction.LOWER,
    payback(LIABILITIES - CASH, OPERATING_CASH_FLOW, net_of_cash=True),
    source=VOKACOVA,
)
