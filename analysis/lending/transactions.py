"""The transactions of a what-if. Each is a double entry, so the balance sheet stays balanced."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from decimal import Decimal

from analysis.indicators.adjustments import post_to_line, take_from_line
from analysis.lending.accounts import CROWN, rate_needed
from analysis.lending.records import require, require_amounts, require_shares
from analysis.lending.units import ZERO, crowns
from analysis.statements import CATALOGUE, THOUSANDS, PeriodFigures
from analysis.text import Choice, RefusedField, RefusedInput, Text


class LoanUse(Choice):
    FIXED_ASSETS = "fixed_assets", "Buys fixed assets", "Pořízení dlouhodobého majetku"
    INVENTORIES = "inventories", "Buys inventories", "Nákup zásob"
    CASH = "cash", "Stays in cash, or repays debt", "Zůstane v penězích nebo splatí dluhy"


@dataclass(frozen=True, slots=True)
class WhatIf:
    """In crowns. `assets_sold` and `receivables_sold` are book values; rates and discount are fractions.

    A `line` is drawn beside the loan, is short-term and buys inventories.
    """

    loan: Decimal = ZERO
    loan_rate: Decimal = ZERO
    loan_is_short_term: bool = False
    loan_use: LoanUse = LoanUse.FIXED_ASSETS
    capital_increase: Decimal = ZERO
    assets_sold: Decimal = ZERO
    assets_price: Decimal | None = None
    receivables_sold: Decimal = ZERO
    receivables_discount: Decimal = ZERO
    short_term_repaid: Decimal = ZERO
    long_term_repaid: Decimal = ZERO
    line: Decimal = ZERO
    line_rate: Decimal = ZERO

    def __post_init__(self) -> None:
        require_amounts(self, "loan", "capital_increase", "assets_sold", "assets_price", "receivables_sold")
        require_amounts(self, "short_term_repaid", "long_term_repaid", "line")
        require_shares(self, "loan_rate", "line_rate", "receivables_discount")
        require(
            self.assets_price is not None or not self.assets_sold,
            "assets_price",
            "Enter the price that the assets would fetch.",
            "Zadejte cenu, za kterou by se majetek prodal.",
        )
        require(
            bool(self.assets_sold) or not self.assets_price,
            "assets_sold",
            "Enter the book value of the assets sold.",
            "Zadejte účetní hodnotu prodávaného majetku.",
        )

    @property
    def gain_on_assets(self) -> Decimal:
        return (self.assets_price or ZERO) - self.assets_sold

    @property
    def loss_on_receivables(self) -> Decimal:
        return self.receivables_sold * self.receivables_discount


class _Books:
    """One period's figures, which take entries in crowns."""

    def __init__(self, period: PeriodFigures, exchange_rate: Decimal) -> None:
        self.figures = dict(period.figures)
        self._unit = THOUSANDS * exchange_rate
        # Where an abridged form hides the cash, only what the transactions raise can be spent.
        self.cash = max(self.held("cash_and_bank") or ZERO, ZERO)

    def held(self, key: str) -> Decimal | None:
        value = self.figures.get(key)
        return None if value is None else value * self._unit

    def post(self, key: str, amount: Decimal) -> None:
        post_to_line(self.figures, key, amount / self._unit)

    def take(self, field: str, amount: Decimal, lines: tuple[str, ...], first: tuple[str, ...] = ()) -> None:
        """From the first of the lines that the form shows."""
        if not amount:
            return
        key = next((key for key in lines if self.held(key) is not None), lines[0])
        held, label = self.held(key), CATALOGUE[key].label
        if held is None:
            raise RefusedField(field, _NOT_SHOWN.format(line=label))
        if amount > held:
            raise RefusedField(field, _TOO_MUCH.format(line=label, held=crowns(max(held, ZERO))))
        take_from_line(self.figures, key, amount / self._unit, first)

    def receive(self, amount: Decimal, activity: str) -> None:
        self.cash += amount
        self.post(activity, amount)
        if amount >= 0:
            self.post("bank_accounts", amount)
        else:
            take_from_line(self.figures, "cash_and_bank", -amount / self._unit)

    def charge(self, key: str, cost: Decimal) -> None:
        self.post(key, cost)
        self.post("current_year_result", -cost)


def booked(
    period: PeriodFigures, changes: WhatIf, exchange_rate: Decimal | None
) -> tuple[PeriodFigures, tuple[Text, ...]]:
    """The period after the transactions, and what a reader should know of how they were booked."""
    if period.figures.get("total_assets") is None or period.figures.keys() - CATALOGUE.keys():
        raise RefusedInput(_NO_BALANCE_SHEET)
    rate = Decimal(1) if period.currency == CROWN else exchange_rate
    if not rate:
        raise RefusedInput(rate_needed(period.currency))
    books, interest = _Books(period, rate), changes.loan * changes.loan_rate * period.months / 12
    _sell(books, changes)
    books.post("registered_capital", changes.capital_increase)
    books.receive(changes.capital_increase, "cf_capital_increase")
    _repay(books, changes, raised=changes.loan if changes.loan_use is LoanUse.CASH else ZERO)
    _borrow(books, changes, interest)
    if changes.line:
        on_line = changes.line * changes.line_rate * period.months / 12
        _borrow(books, WhatIf(changes.line, loan_is_short_term=True, loan_use=LoanUse.INVENTORIES), on_line)
        interest += on_line
    return replace(period, figures=books.figures), tuple(_notes(changes, interest))


def _sell(books: _Books, changes: WhatIf) -> None:
    """Only the gain or loss is booked: the whole price among revenues would pass for a livelier business."""
    books.take("assets_sold", changes.assets_sold, ("fixed_assets",), ("tangible_assets",))
    books.receive(changes.assets_price or ZERO, "cf_fixed_assets_sold")
    gain = max(changes.gain_on_assets, ZERO)
    books.post("fixed_asset_sales", gain)
    books.post("current_year_result", gain)
    books.charge("fixed_assets_sold", max(-changes.gain_on_assets, ZERO))
    # Tax receivables, advances and estimates cannot be sold.
    saleable = ("short_term_trade_receivables", "short_term_receivables", "receivables")
    books.take("receivables_sold", changes.receivables_sold, saleable)
    books.receive(changes.receivables_sold - changes.loss_on_receivables, "cf_receivables_change")
    books.charge("sundry_operating_expenses", changes.loss_on_receivables)


def _repay(books: _Books, changes: WhatIf, raised: Decimal) -> None:
    """Before the new loan is booked, so that it cannot repay itself."""
    books.receive(raised, "cf_debt_change")
    for term, amount in (("short_term", changes.short_term_repaid), ("long_term", changes.long_term_repaid)):
        field, loans = f"{term}_repaid", f"{term}_bank_loans"
        to_banks = min(amount, max(books.held(loans) or ZERO, ZERO))
        books.take(field, amount, (f"{term}_liabilities",), (loans,))
        if amount > books.cash:
            raise RefusedField(field, _NO_CASH.format(cash=crowns(books.cash)))
        books.receive(-to_banks, "cf_debt_change")
        books.receive(to_banks - amount, "cf_payables_change" if term == "short_term" else "cf_debt_change")


def _borrow(books: _Books, changes: WhatIf, interest: Decimal) -> None:
    books.post("short_term_bank_loans" if changes.loan_is_short_term else "long_term_bank_loans", changes.loan)
    if changes.loan_use is not LoanUse.CASH:
        asset, activity = _PURCHASES[changes.loan_use]
        books.post(asset, changes.loan)
        books.post("cf_debt_change", changes.loan)
        books.post(activity, -changes.loan)
    paid = min(interest, books.cash)
    books.charge("other_interest_expense", interest)
    books.receive(-paid, "cf_interest_paid")
    books.post("short_term_sundry_payables", interest - paid)


def _notes(changes: WhatIf, interest: Decimal) -> Iterator[Text]:
    if interest:
        yield _INTEREST.format(amount=crowns(interest))
    if changes.gain_on_assets:
        yield (_GAIN if changes.gain_on_assets > 0 else _LOSS).format(amount=crowns(abs(changes.gain_on_assets)))
    if changes.loss_on_receivables:
        yield _DISCOUNT.format(amount=crowns(changes.loss_on_receivables))
    yield _UNCHANGED


_PURCHASES = {
    LoanUse.FIXED_ASSETS: ("equipment", "cf_fixed_assets_bought"),
    LoanUse.INVENTORIES: ("materials", "cf_inventories_change"),
}
_NO_BALANCE_SHEET = Text(
    "A what-if needs the balance sheet of the latest period; upload or type it first.",
    "Simulace vyžaduje rozvahu za poslední období; nejprve ji nahrajte nebo zadejte.",
)
_NOT_SHOWN = Text("The balance sheet does not show the line “{line}”.", "Rozvaha neuvádí položku „{line}“.")
_TOO_MUCH = Text(
    "The line “{line}” holds only {held}; enter no more than that.",
    "Položka „{line}“ činí jen {held}; zadejte nejvýše tuto částku.",
)
_NO_CASH = Text(
    "Only {cash} of cash is known to be there for this repayment.",
    "Na tuto splátku je prokazatelně k dispozici jen {cash}.",
)
_INTEREST = Text(
    "The period bears {amount} of interest on the whole new loan.", "Období nese úrok {amount} z celého nového úvěru."
)
_GAIN = Text(
    "The gain of {amount} on the assets improves this period's profit and scores, and will not recur.",
    "Zisk {amount} z prodeje majetku zlepšuje výsledek i skóre tohoto období a nebude se opakovat.",
)
_LOSS = Text("The sale of the assets loses {amount}.", "Prodej majetku znamená ztrátu {amount}.")
_DISCOUNT = Text(
    "The discount on the receivables loses {amount}.", "Diskont při prodeji pohledávek znamená ztrátu {amount}."
)
_UNCHANGED = Text(
    "Sales, depreciation, income tax and the interest on existing debt stay as they were.",
    "Tržby, odpisy, daň z příjmů a úroky ze stávajících dluhů zůstávají beze změny.",
)
