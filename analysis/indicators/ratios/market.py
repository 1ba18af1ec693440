"""Capital-market ratios, for a company whose shares are priced."""

from analysis.indicators.engine.units import Direction, Range, Unit
from analysis.indicators.inputs import DIVIDEND_PER_SHARE, EXCHANGE_RATE, SHARE_PRICE, SHARES
from analysis.indicators.ratios.group import Group
from analysis.indicators.sources import VACINOVA
from analysis.indicators.terms import EQUITY, NET_PROFIT
from analysis.text import Text

MARKET = Group("market", Text("Capital market", "Ukazatele kapitálového trhu"), needs=(SHARES, SHARE_PRICE))

EARNINGS_PER_SHARE = MARKET.declare(
    "earnings_per_share",
    Text("Earnings per share (EPS)", "Zisk na akcii (EPS)"),
    Unit.CROWNS,
    Direction.HIGHER,
    1000 * EXCHANGE_RATE * NET_PROFIT / SHARES,
    source=VACINOVA,
)
PRICE_TO_EARNINGS = MARKET.declare(
    "price_to_earnings",
    Text("Price to earnings (P/E)", "Poměr ceny a zisku na akcii (P/E)"),
    Unit.RATIO,
    Direction.NEUTRAL,
    SHARE_PRICE / EARNINGS_PER_SHARE,
    source=VACINOVA,
)
DIVIDEND_YIELD = MARKET.declare(
    "dividend_yield",
    Text("Dividend yield", "Dividendový výnos"),
    Unit.PERCENT,
    Direction.NEUTRAL,
    DIVIDEND_PER_SHARE / SHARE_PRICE,
    source=VACINOVA,
)
BOOK_VALUE_PER_SHARE = MARKET.declare(
    "book_value_per_share",
    Text("Book value per share", "Účetní hodnota akcie"),
    Unit.CROWNS,
    Direction.HIGHER,
    1000 * EXCHANGE_RATE * EQUITY / SHARES,
    source=VACINOVA,
)
MARKET_TO_BOOK = MARKET.declare(
    "market_to_book",
    Text("Market to book value", "Poměr tržní a účetní hodnoty"),
    Unit.RATIO,
    Direction.HIGHER,
    SHARE_PRICE / BOOK_VALUE_PER_SHARE,
    source=VACINOVA,
    recommended=Range(low=1),
)
MARKET_VALUE_OF_EQUITY = MARKET.declare(
    "market_value_of_equity",
    Text("Market value of equity", "Tržní hodnota vlastního kapitálu"),
    Unit.AMOUNT,
    Direction.HIGHER,
    SHARES * SHARE_PRICE / (1000 * EXCHANGE_RATE),
    source=VACINOVA,
)
