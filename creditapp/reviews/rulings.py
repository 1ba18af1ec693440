"""How a review ends, as the analyst proposes it and as the approver decides it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal

from django.utils.translation import gettext as _

from analysis.lending import Covenant
from analysis.lending.units import ZERO, add_months, crowns, to_haler
from analysis.text import Choice, day
from creditapp.applications.memo.entries import Part
from creditapp.monitoring.models import REVIEW_MONTHS
from creditapp.ui.refusals import FieldRefused

LONGEST_REASONS = 6000
LONGEST_MEMO_PART = 20_000
MEMO_PARTS = (Part.BUSINESS, Part.OWNERS, Part.REPAYMENT, Part.RISKS)


class ReviewOutcome(Choice):
    RENEW = "renew", "Renew", "Obnovit"
    REDUCE = "reduce", "Reduce", "Snížit"
    EXIT = "exit", "Exit", "Ukončit"

    @property
    def tone(self) -> str:
        return {ReviewOutcome.RENEW: "good", ReviewOutcome.REDUCE: "watch", ReviewOutcome.EXIT: "bad"}[self]


@dataclass(frozen=True)
class ReviewPoint:
    """A paragraph of the analyst's memo. It has a date where it was taken over unchanged from an earlier one."""

    part: Part
    text: str
    written_on: date | None = None


@dataclass(frozen=True)
class Ruling:
    """`reduced_to` has an amount for each facility, None where it stays. An exit is repaid by `next_review_on`.

    `covenants` are all that are to hold from now on, or None where they stay. Only a proposal has a `memo`.
    """

    outcome: ReviewOutcome
    reasons: str
    next_review_on: date | None = None
    reduced_to: tuple[Decimal | None, ...] = ()
    covenants: tuple[Covenant, ...] | None = None
    memo: tuple[ReviewPoint, ...] = ()

    def amounts_after(self, committed: Sequence[Decimal]) -> list[Decimal]:
        reduced = self.reduced_to or (None,) * len(committed)
        return [now if new is None else min(new, now) for now, new in zip(committed, reduced, strict=True)]


def amount_field(index: int) -> str:
    return f"reduced_to.{index}"


def checked_review_date(field: str, chosen: date | None, today: date) -> date:
    latest = add_months(today, REVIEW_MONTHS)
    if chosen and not today < chosen <= latest:
        raise FieldRefused(field, _("Enter a date after today, and no later than %(day)s.") % {"day": day(latest)})
    return chosen or latest


def completed(ruling: Ruling, committed: Sequence[Decimal], covenants: Sequence[Covenant], today: date) -> Ruling:
    """The ruling as it is stored; raises RefusedField if it is incomplete or contradictory."""
    if not ruling.reasons.strip():
        raise FieldRefused("reasons", _("Give the reason."))
    next_review_on = checked_review_date("next_review_on", ruling.next_review_on, today)
    if ruling.reduced_to and len(ruling.reduced_to) != len(committed):
        raise FieldRefused("reduced_to", _("Give one amount, or none, for each facility."))
    given = {index: new for index, new in enumerate(ruling.reduced_to) if new is not None}
    for index, new in given.items():
        if ruling.outcome is not ReviewOutcome.REDUCE:
            raise FieldRefused(amount_field(index), _("Only a reduction has a new amount."))
        if not ZERO <= new < committed[index] or new != to_haler(new):
            below = _("Enter an amount in crowns from zero to below today's %(amount)s.")
            raise FieldRefused(amount_field(index), below % {"amount": crowns(committed[index])})
    if ruling.outcome is ReviewOutcome.REDUCE:
        if not given:
            raise FieldRefused("outcome", _("Enter the reduced amount of at least one facility."))
        if not any(ruling.amounts_after(committed)):
            raise FieldRefused("outcome", _("Nothing would be left; that is an exit."))
    if ruling.covenants is not None and set(ruling.covenants) == set(covenants):
        ruling = replace(ruling, covenants=None)
    # An exit needs no approval limit, so it must not be a way to loosen the terms.
    if ruling.outcome is ReviewOutcome.EXIT and ruling.covenants is not None:
        raise FieldRefused("outcome", _("An exit leaves the covenants as they are."))
    reduced_to = ruling.reduced_to if given else ()
    return replace(ruling, reasons=ruling.reasons.strip(), next_review_on=next_review_on, reduced_to=reduced_to)
