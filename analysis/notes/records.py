"""What was found in a report. All of it is stored as JSON. Amounts are in thousands of the statements' currency."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from analysis.notes.catalogue import Answer, FactKey, ValueKind
from analysis.reading.table import Box
from analysis.text import Choice, Text, number


@dataclass(frozen=True, slots=True)
class Check:
    """What a comparison with the statements said."""

    passed: bool
    message: Text


@dataclass(frozen=True, slots=True)
class Fact:
    key: FactKey
    value: str | None
    """An `Answer`, a name or a decimal number. None where the passage is on the subject, but its meaning is unsure."""
    end: date | None = None
    """Of the period that the report is for."""
    page: int | None = None
    box: Box | None = None
    quote: str = ""
    check: Check | None = None
    """None where there was nothing to compare it with."""
    confirmed: bool = False
    """A person has checked or typed it."""
    document: str = ""
    """The name of the file, for citing it."""

    @property
    def amount(self) -> Decimal | None:
        is_number = self.key.kind in (ValueKind.AMOUNT, ValueKind.COUNT)
        return Decimal(self.value) if is_number and self.value is not None else None

    @property
    def is_adverse(self) -> bool:
        return self.key.is_adverse(self.value)

    @property
    def shown(self) -> Text | None:
        """The value for people, without its unit."""
        if self.value is None:
            return None
        if (amount := self.amount) is not None:
            return number(amount, 1 if amount % 1 and (self.key.kind is ValueKind.COUNT or amount < 1) else 0)
        return Answer(self.value).label if self.key.answers else Text.same(self.value)


class ListedLoanKind(Choice):
    TERM_LOAN = "term_loan", "Term loan", "Splátkový úvěr"
    CREDIT_LINE = "credit_line", "Credit line", "Úvěrový rámec"


@dataclass(frozen=True, slots=True)
class ListedLoan:
    """One loan as the notes list it. What they do not print is None."""

    lender: str
    kind: ListedLoanKind
    balance: Decimal | None
    limit: Decimal | None = None
    rate: Decimal | None = None
    """Per cent a year, where the whole rate is printed and not a margin."""
    maturity: date | None = None
    currency: str | None = None
    """That the loan is owed in. Its amounts are in the statements' currency all the same."""
    due_in_year: Decimal | None = None
    """Next year's principal."""
    page: int | None = None
    box: Box | None = None
    quote: str = ""


class PassageTopic(Choice):
    BUSINESS = "business", "Business", "Předmět podnikání"
    OWNERS = "owners", "Owners", "Vlastníci"
    RELATED_PARTIES = "related_parties", "Related parties", "Spřízněné strany"


@dataclass(frozen=True, slots=True)
class Passage:
    """The report's own words, offered for the memo."""

    topic: PassageTopic
    text: str
    page: int | None = None
    box: Box | None = None


class ReportPart(Choice):
    NOTES = "notes", "Notes to the statements", "Příloha účetní závěrky"
    AUDITORS_REPORT = "auditors_report", "Auditor's report", "Zpráva auditora"
    ANNUAL_REPORT = "annual_report", "Annual report", "Výroční zpráva"
    RELATIONS_REPORT = "relations_report", "Report on related parties", "Zpráva o vztazích"


@dataclass(frozen=True, slots=True)
class Notes:
    """All that was found in one file."""

    end: date | None = None
    facts: tuple[Fact, ...] = ()
    """At most one for each key. What the file does not state has none."""
    loans: tuple[ListedLoan, ...] = ()
    loans_check: Check | None = None
    passages: tuple[Passage, ...] = ()
    parts: tuple[ReportPart, ...] = ()
    """Empty where the file is no part of a report beyond its statements."""
    name: str | None = None
    ico: str | None = None
    """Of the company, as the text gives them."""


def latest_facts(facts: Iterable[Fact], end: date | None = None) -> dict[FactKey, Fact]:
    """For each key, the newest fact with a value, up to the period that ends on `end`.

    Of two for one period, the adverse one counts, and then the one that a person has confirmed. An adverse
    fact without a date may be the newest.
    """
    stated = [fact for fact in facts if fact.value is not None and not (end and fact.end and fact.end > end)]
    stated.sort(
        key=lambda fact: (fact.end or (date.max if fact.is_adverse else date.min), fact.is_adverse, fact.confirmed)
    )
    return {fact.key: fact for fact in stated}
