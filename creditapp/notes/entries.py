"""One fact of one document: what the program found, what a person made of it, and what therefore counts."""

import hashlib
from dataclasses import dataclass, replace
from datetime import date

from django.utils.functional import cached_property

from analysis.notes import Fact, FactKey
from analysis.stored import load
from analysis.text import Choice
from creditapp.filings.models import Document
from creditapp.notes.models import FactReview


class FactState(Choice):
    NOT_FOUND = "not_found", "Not found", "Nenalezeno"
    OPEN = "open", "To check", "Ke kontrole"
    CONFIRMED = "confirmed", "Confirmed", "Potvrzeno"
    CORRECTED = "corrected", "Corrected", "Opraveno"
    ENTERED = "entered", "Entered", "Zadáno"
    DISMISSED = "dismissed", "Dismissed", "Vyřazeno"


def weighs_against(fact: Fact) -> bool:
    """Overdue payables are adverse only beside their total, which is for the policy to judge."""
    return fact.is_adverse or (fact.key is FactKey.OVERDUE_PAYABLES and bool(fact.amount))


def have_same_value(one: Fact, other: Fact) -> bool:
    return one.value == other.value or (one.amount is not None and one.amount == other.amount)


@dataclass(frozen=True)
class FactEntry:
    document: Document
    end: date | None
    key: FactKey
    found: Fact | None
    review: FactReview | None
    is_of_group: bool = False

    @cached_property
    def reviewed(self) -> Fact | None:
        return load(Fact, self.review.fact) if self.review else None

    @property
    def has_vouched(self) -> bool:
        """A person has confirmed or typed a value."""
        return self.review is not None and self.review.outcome != FactState.DISMISSED

    @cached_property
    def is_open(self) -> bool:
        """Nobody has looked at what was found. A review does not cover what the program finds after it."""
        if self.found is None or self.review is None or self.reviewed is None:
            return self.found is not None
        seen = load(Fact, self.review.found) if self.review.found else None
        was_seen = seen is not None and seen.page == self.found.page and have_same_value(seen, self.found)
        agrees = self.has_vouched and have_same_value(self.reviewed, self.found)
        return not (was_seen or agrees or self.found.value is None)

    @property
    def state(self) -> FactState:
        if self.is_open:
            return FactState.OPEN
        return FactState(self.review.outcome) if self.review else FactState.NOT_FOUND

    @property
    def fact(self) -> Fact | None:
        """The one to show and to act on."""
        return self.found if self.is_open else self.reviewed

    @property
    def stands(self) -> bool:
        return self.state not in (FactState.NOT_FOUND, FactState.DISMISSED)

    @cached_property
    def counted(self) -> list[Fact]:
        """What a person has vouched for, and whatever speaks against the borrower until somebody dismisses it.

        The group is not the borrower, so of its facts only the adverse count.
        """
        facts = [replace(self.reviewed, confirmed=True)] if self.reviewed and self.has_vouched else []
        facts += [self.found] if self.found and self.is_open and weighs_against(self.found) else []
        return [
            replace(fact, end=self.end, document=self.document.name)
            for fact in facts
            if fact.is_adverse or not self.is_of_group
        ]

    @property
    def needs_reason(self) -> bool:
        """To dismiss or change it."""
        return any(map(weighs_against, self.counted))

    @property
    def fingerprint(self) -> str:
        """Changes with whatever a person has read of it. Empty while there is nothing."""
        if self.fact is None:
            return ""
        seen = (self.found and (self.found.value, self.found.page), self.review and self.review.at.timestamp())
        return hashlib.sha256(repr(seen).encode()).hexdigest()[:16]
