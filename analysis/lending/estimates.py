"""The principal that falls due in a year, where no list of loans says so."""

from dataclasses import dataclass, replace
from decimal import Decimal

from analysis.lending.accounts import Amounts
from analysis.lending.units import ZERO, crowns
from analysis.text import Text

USUAL_YEARS = 4
LONGEST_USUAL_YEARS = 5
# Short-term debt within these shares of the long-term is what loans of three to twenty years repay in one.
CURRENT_PORTION_YEARS = (3, 20)


@dataclass(frozen=True, slots=True)
class PrincipalEstimate:
    """The `amortising` debt repays `yearly`, or `at_best`; the `standing` debt is lines, which are rolled over."""

    amortising: Decimal
    standing: Decimal
    yearly: Decimal
    at_best: Decimal
    basis: Text
    is_stated: bool

    def on(self, balance: Decimal) -> tuple[Decimal, Decimal]:
        """The yearly principal, and the least likely, of a loan that is repaid at the pace of all the debt."""
        if not self.amortising:
            return balance / USUAL_YEARS, balance / LONGEST_USUAL_YEARS
        return balance * self.yearly / self.amortising, balance * self.at_best / self.amortising

    def at_least(self, known: Decimal) -> "PrincipalEstimate":
        """`known` is what falls due in a year on a part of the debt."""
        if known <= self.yearly:
            return replace(self, at_best=max(self.at_best, known))
        standing = max(self.standing - (known - self.yearly), ZERO)
        amortising = max(self.amortising + self.standing - standing, known)
        basis = _PRINCIPAL.format(amount=crowns(known), basis=_OWN_LOANS)
        return PrincipalEstimate(amortising, standing, known, known, basis, is_stated=False)


def estimate_principal(amounts: Amounts, stated: Decimal | None = None) -> PrincipalEstimate:
    """`stated` is what the notes give. Debt that an abridged form hides counts as long-term."""
    borrowed = max(amounts.borrowings or ZERO, ZERO)
    short = ZERO
    if amounts.financial_debt is not None and amounts.long_term_debt is not None:
        short = min(max(amounts.financial_debt - amounts.long_term_debt, ZERO), borrowed)
    long = borrowed - short
    fall = ZERO if amounts.earlier_long_term_debt is None else min(amounts.earlier_long_term_debt - long, short)
    shortest, longest = CURRENT_PORTION_YEARS
    if stated is not None:
        yearly, basis = stated, _STATED
    elif short and short * shortest <= long <= short * longest:
        yearly, basis = short, _CURRENT_PORTION
    elif fall > long / USUAL_YEARS:
        yearly, basis = fall, _FALL
    else:
        yearly, basis = long / USUAL_YEARS, _QUARTER
    at_best = yearly if stated is not None else min(yearly, long / LONGEST_USUAL_YEARS, short)
    current = min(yearly, short)
    wording = _PRINCIPAL.format(amount=crowns(yearly), basis=basis)
    return PrincipalEstimate(long + current, short - current, yearly, at_best, wording, stated is not None)


_PRINCIPAL = Text(
    "The principal due in a year is taken as {amount}: {basis}.", "Roční splátky jistiny: {amount}, {basis}."
)
_STATED = Text("what the notes state", "podle přílohy v účetní závěrce")
_CURRENT_PORTION = Text(
    "the short-term debt, which looks like the current portion of the long-term",
    "tedy krátkodobý dluh, který odpovídá roční splátce dlouhodobého",
)
_FALL = Text(
    "the year's fall in long-term debt, up to the short-term debt",
    "tedy roční pokles dlouhodobého dluhu, nejvýše však krátkodobý dluh",
)
_OWN_LOANS = Text("what falls due on this bank's loans alone", "tedy splátky samotných úvěrů této banky")
_QUARTER = Text("a quarter of the long-term debt", "tedy čtvrtina dlouhodobého dluhu")
