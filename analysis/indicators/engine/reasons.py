"""Why a result has no value."""

from dataclasses import dataclass
from enum import StrEnum

from analysis.text import Text


class ReasonKind(StrEnum):
    """Listed from the weakest to the strongest: where two reasons meet in a formula, the later one is given."""

    NO_INTEREST = "no_interest"
    NO_DEBT = "no_debt"
    NET_CASH = "net_cash"
    NOT_MEANINGFUL = "not_meaningful"
    NO_CASH_FLOW = "no_cash_flow"
    NEGATIVE_EQUITY = "negative_equity"
    UNKNOWN = "unknown"


WORST_KINDS = (ReasonKind.NEGATIVE_EQUITY, ReasonKind.NO_CASH_FLOW)
BEST_KINDS = (ReasonKind.NO_INTEREST, ReasonKind.NO_DEBT, ReasonKind.NET_CASH)

KIND_NAMES = {
    ReasonKind.NO_INTEREST: Text("no interest", "žádné úroky"),
    ReasonKind.NO_DEBT: Text("no debt", "žádný dluh"),
    ReasonKind.NET_CASH: Text("more cash than debt", "více peněz než dluhů"),
    ReasonKind.NOT_MEANINGFUL: Text("no meaningful value", "hodnota nemá smysl"),
    ReasonKind.NO_CASH_FLOW: Text("no cash flow", "žádný peněžní tok"),
    ReasonKind.NEGATIVE_EQUITY: Text("negative equity", "záporný vlastní kapitál"),
    ReasonKind.UNKNOWN: Text("not known", "není známo"),
}


@dataclass(frozen=True, slots=True)
class Reason:
    kind: ReasonKind
    text: Text
    missing: str | None = None  # the key of the line or input that would have to be supplied

    def __hash__(self) -> int:
        return hash(self.text.en)


NO_PREVIOUS_PERIOD = Reason(
    ReasonKind.UNKNOWN,
    Text("The preceding period is not available.", "Bezprostředně předchozí období není k dispozici."),
)
OUT_OF_RANGE = Reason(
    ReasonKind.NOT_MEANINGFUL,
    Text("The figures give no meaningful result.", "Z těchto údajů nevychází smysluplný výsledek."),
)

_NO_EQUITY = Reason(ReasonKind.NEGATIVE_EQUITY, Text("Equity is zero.", "Vlastní kapitál je nulový."))
_NEGATIVE_EQUITY = Reason(ReasonKind.NEGATIVE_EQUITY, Text("Equity is negative.", "Vlastní kapitál je záporný."))
_NO_INTEREST = Reason(ReasonKind.NO_INTEREST, Text("There is no interest expense.", "Společnost nemá nákladové úroky."))
_ZERO = Text("The denominator is zero: {name}.", "Jmenovatel je nulový: {name}.")
_NEGATIVE = Text("The denominator is negative: {name}.", "Jmenovatel je záporný: {name}.")

# Denominators whose absence says something about the company, by key.
_CAPITAL = {"long_term_capital", "paid_capital", "book_value_per_share"}
_DEBTS = {"liabilities", "payables", "short_term_liabilities", "financial_debt", "bank_loans"}
OWED = {*_DEBTS, "interest_expense"}


def zero_denominator(key: str | None, name: Text) -> Reason:
    special = {"equity": _NO_EQUITY, "interest_expense": _NO_INTEREST}
    kind = (
        ReasonKind.NO_DEBT
        if key in _DEBTS
        else ReasonKind.NEGATIVE_EQUITY
        if key in _CAPITAL
        else ReasonKind.NOT_MEANINGFUL
    )
    return special.get(key or "") or Reason(kind, _ZERO.format(name=name))


def negative_denominator(key: str | None, name: Text) -> Reason:
    if key == "equity":
        return _NEGATIVE_EQUITY
    return Reason(
        ReasonKind.NEGATIVE_EQUITY if key in _CAPITAL else ReasonKind.NOT_MEANINGFUL, _NEGATIVE.format(name=name)
    )
