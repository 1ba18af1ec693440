"""The facts that are looked for, and which of their values speak against a loan."""

from decimal import Decimal
from enum import StrEnum

from analysis.text import Choice


class Answer(Choice):
    YES = "yes", "Yes", "Ano"
    NO = "no", "No", "Ne"
    UNQUALIFIED = "unqualified", "Unqualified", "Bez výhrad"
    QUALIFIED = "qualified", "Qualified", "S výhradou"
    ADVERSE = "adverse", "Adverse", "Záporný"
    DISCLAIMER = "disclaimer", "Disclaimer of opinion", "Odmítnutí výroku"


YES_OR_NO = (Answer.YES, Answer.NO)
OPINIONS = (Answer.UNQUALIFIED, Answer.QUALIFIED, Answer.ADVERSE, Answer.DISCLAIMER)


class ValueKind(StrEnum):
    ANSWER = "answer"
    AMOUNT = "amount"  # in thousands
    COUNT = "count"
    NAME = "name"


class FactKey(Choice):
    """In the order of the checklist."""

    AUDIT_OPINION = "audit_opinion", "Auditor's opinion", "Výrok auditora"
    GOING_CONCERN_DOUBT = "going_concern_doubt", "Going-concern doubt", "Nejistota ohledně nepřetržitého trvání"
    OVERDUE_TO_STATE = "overdue_to_state", "Arrears of tax and insurance", "Nedoplatky na daních a pojistném"
    OVERDUE_PAYABLES = "overdue_payables", "Overdue payables", "Závazky po splatnosti"
    OVERDUE_RECEIVABLES = "overdue_receivables", "Overdue receivables", "Pohledávky po splatnosti"
    LOANS_DUE_IN_YEAR = "loans_due_in_year", "Long-term loans due in a year", "Splátky dlouhodobých úvěrů do roka"
    CREDIT_LIMITS = "credit_limits", "Limits of credit lines", "Limity úvěrových rámců"
    LEASE_PAYMENTS_OUTSTANDING = (
        "lease_payments_outstanding",
        "Lease payments outstanding",
        "Zbývající splátky leasingu",
    )
    PLEDGES = "pledges", "Pledges", "Zástavy"
    GUARANTEES_GIVEN = "guarantees_given", "Guarantees given", "Poskytnutá ručení"
    LITIGATION = "litigation", "Litigation", "Soudní spory"
    SUBSEQUENT_EVENTS = "subsequent_events", "Subsequent events", "Události po rozvahovém dni"
    DIVIDENDS = "dividends", "Dividends", "Podíly na zisku"
    EMPLOYEES = "employees", "Average number of employees", "Průměrný počet zaměstnanců"
    PARENT = "parent", "Parent company", "Mateřská společnost"

    @property
    def kind(self) -> ValueKind:
        return ValueKind.ANSWER if self.answers else _KINDS.get(self, ValueKind.AMOUNT)

    @property
    def answers(self) -> tuple[Answer, ...]:
        """Empty where the value is a number or a name."""
        return OPINIONS if self is FactKey.AUDIT_OPINION else YES_OR_NO if self in _QUESTIONS else ()

    def is_adverse(self, value: str | None) -> bool:
        """Whether the value counts against the borrower by itself. Overdue payables do only beside their total."""
        if value is None:
            return False
        if self is FactKey.OVERDUE_TO_STATE:
            return Decimal(value) > 0
        return value not in (Answer.NO, Answer.UNQUALIFIED) and self in _WARNINGS


_KINDS = {FactKey.EMPLOYEES: ValueKind.COUNT, FactKey.PARENT: ValueKind.NAME}
_QUESTIONS = {
    FactKey.GOING_CONCERN_DOUBT,
    FactKey.PLEDGES,
    FactKey.GUARANTEES_GIVEN,
    FactKey.LITIGATION,
    FactKey.SUBSEQUENT_EVENTS,
}
# An event after the year's end may as well be good news.
_WARNINGS = {FactKey.AUDIT_OPINION, *_QUESTIONS} - {FactKey.SUBSEQUENT_EVENTS}
