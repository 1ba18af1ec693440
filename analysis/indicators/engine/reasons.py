"""Why a result has no value."""

from dataclasses import dataclass
from enum import StrEnum

from analysis.text import Text


class Kind(StrEnum):
    """Listed from the weakest to the strongest: where two reasons meet in a formula, the later one is given."""

    NO_INTEREST = "no_interest"
    NO_DEBT = "no_debt"
    NET_CASH = "net_cash"
    NOT_MEANINGFUL = "not_meaningful"
    NO_CASH_FLOW = "no_cash_flow"
    NEGATIVE_EQUITY = "negative_equity"
    UNKNOWN = "unknown"


WORST_KINDS = (Kind.NEGATIVE_EQUITY, Kind.NO_CASH_FLOW)
BEST_KINDS = (Kind.NO_INTEREST, Kind.NO_DEBT, Kind.NET_CASH)

KIND_NAMES = {
    Kind.NO_INTEREST: Text("no interest", "žádné úroky"),
    Kind.NO_DEBT: Text("no debt", "žádný dluh"),
    Kind.NET_CASH: Text("more cash than debt", "více peněz než dluhů"),
    Kind.NOT_MEANINGFUL: Text("no meaningful value", "hodnota nemá smysl"),
    Kind.NO_CASH_FLOW: Text("no cash flow", "žádný peněžní tok"),
    Kind.NEGATIVE_EQUITY: Text("negative equity", "záporný vlastní kapitál"),
    Kind.UNKNOWN: Text("not known", "není známo"),
}


@dataclass(frozen=True, slots=True)
class Reason:
    kind: Kind
    text: Text
    missing: str | None = None  # the key of the line or input that would have to be supplied


NO_PREVIOUS_PERIOD = Reason(
    Kind.UNKNOWN, Text("The preceding period is not available.", "Bezprostředně předchozí období není k dispozici.")
)
OUT_OF_RANGE = Reason(
    Kind.NOT_MEANINGFUL, Text("The figures give no meaningful result.", "Z těchto údajů nevychází smysluplný výsledek.")
)

_NO_EQUITY = Reason(Kind.NEGATIVE_EQUITY, Text("Equity is zero.", "Vlastní kapitál je nulový."))
_NEGATIVE_EQUITY = Reason(Kind.NEGATIVE_EQUITY, Text("Equity is negative.", "Vlastní kapitál je záporný."))
_NO_INTEREST = Reason(Kind.NO_INTEREST, Text("There is no interest expense.", "Společnost nemá nákladové úroky."))
_ZERO = Text("The denominator is zero: {name}.", "Jmenovatel je nulový: {name}.")
_NEGATIVE = Text("The denominator is negative: {name}.", "Jmenovatel je záporný: {name}.")

# Denominators whose absence says something about the company, by key.
_CAPITAL = {"long_term_capital", "paid_capital", "book_value_per_share"}
_DEBTS = {"liabilities", "payables", "short_term_liabilities", "financial_debt", "bank_loans"}
OWED = {*_DEBTS, "interest_expense"}


def zero_denominator(key: str | None, name: Text) -> Reason:
    special = {"equity": _NO_EQUITY, "interest_expense": _NO_INTEREST}
    kind = Kind.NO_DEBT if key in _DEBTS else Kind.NEGATIVE_EQUITY if key in _CAPITAL else Kind.NOT_MEANINGFUL
    return special.get(key or "") or Reason(kind, _ZERO.format(name=name))


def negative_denominator(key: str | None, name: Text) -> Reason:
    if key == "equity":
        return _NEGATIVE_EQUITY
    return Reason(Kind.NEGATIVE_EQUITY if key in _CAPITAL else Kind.NOT_MEANINGFUL, _NEGATIVE.format(name=name))
