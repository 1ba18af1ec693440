"""`--notes`: the facts and loans of the files' notes and auditors' reports."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from typing import Any

from analysis.notes import Check, Fact, ListedLoan, Notes, PageText, find_notes, read_page_texts
from analysis.reading.wrappings import unwrapped
from analysis.statements import CompanyStatements, Filing, Scope
from analysis.text import RefusedInput, day, number

ReadPages = tuple[str, list[PageText]]
"""Of one document, with its name."""


def pages_in(name: str, data: bytes) -> Iterator[ReadPages]:
    """Of the file, or of each document that it wraps. One that cannot be opened is reported with the statements."""
    enclosures = unwrapped(data, name)
    documents = (
        [(name, data)] if enclosures is None else [(each.name, each.data) for each in enclosures if not each.refusal]
    )
    for document, content in documents:
        try:
            yield document, list(read_page_texts(content))
        except RefusedInput:
            continue


def notes_of(
    documents: Sequence[ReadPages], filings: Sequence[Filing], statements: CompanyStatements
) -> dict[str, Notes]:
    """By document, oldest first. Those of another company than the statements' are left out."""
    found = {}
    for name, pages in documents:
        own = [filing for filing in filings if filing.name == name]
        ends = [period.end for filing in own for period in filing.periods if period.end and not period.comparative]
        is_of_group = bool(own) and all(filing.scope is Scope.CONSOLIDATED for filing in own)
        periods = [each for each in statements.every_period if (each.scope is Scope.CONSOLIDATED) == is_of_group]
        notes = find_notes(pages, periods, max(ends, default=None))
        ico = next((filing.ico for filing in own if filing.ico), None if own else notes.ico)
        if None in (ico, statements.ico) or ico == statements.ico:
            found[name] = replace(notes, facts=tuple(replace(fact, document=name) for fact in notes.facts))
    return dict(sorted(found.items(), key=lambda item: str(item[1].end or "")))


def stated_facts(notes: dict[str, Notes]) -> tuple[Fact, ...]:
    return tuple(fact for each in notes.values() for fact in each.facts if fact.value is not None)


def to_json(notes: dict[str, Notes]) -> dict[str, Any]:
    """A passage whose meaning is unsure is no fact, so it is listed apart."""
    return {
        "facts": [_fact_json(fact) for fact in stated_facts(notes)],
        "unsure_facts": [_fact_json(fact) for each in notes.values() for fact in each.facts if fact.value is None],
        "loans": [_loan_json(loan) | _whose(name, each) for name, each in notes.items() for loan in each.loans],
        "loan_checks": [
            {"check": _check_json(each.loans_check)} | _whose(name, each)
            for name, each in notes.items()
            if each.loans_check
        ],
        "passages": [
            {"topic": passage.topic.value, "text": passage.text, "page": passage.page} | _whose(name, each)
            for name, each in notes.items()
            for passage in each.passages
        ],
    }


def _whose(name: str, notes: Notes) -> dict[str, Any]:
    return {"end": notes.end and notes.end.isoformat(), "file": name}


def _fact_json(fact: Fact) -> dict[str, Any]:
    return {
        "key": fact.key.value,
        "value": fact.value if fact.amount is None else _plain(fact.amount),
        "end": fact.end and fact.end.isoformat(),
        "page": fact.page,
        "quote": fact.quote,
        "box": fact.box,
        "file": fact.document,
        "check": _check_json(fact.check),
    }


def _loan_json(loan: ListedLoan) -> dict[str, Any]:
    return {
        "lender": loan.lender,
        "kind": loan.kind.value,
        "balance": _plain(loan.balance),
        "limit": _plain(loan.limit),
        "page": loan.page,
        "rate": _plain(loan.rate),
        "maturity": loan.maturity and loan.maturity.isoformat(),
        "currency": loan.currency,
        "due_in_year": _plain(loan.due_in_year),
    }


def _check_json(check: Check | None) -> dict[str, Any] | None:
    return {"passed": check.passed, "message": str(check.message)} if check else None


def _plain(value: Decimal | None) -> float | None:
    return None if value is None else float(value) if value % 1 else int(value)


def lines_for_people(notes: dict[str, Notes]) -> Iterator[str]:
    for name, each in notes.items():
        yield ""
        yield f"Notes of {name}" + (f", {day(each.end)}" if each.end else "")
        if not each.facts and not each.loans:
            yield "No facts were found."
        for fact in each.facts:
            yield f"{fact.key.label}: {fact.shown or 'unsure'} (page {fact.page})"
            yield f"    “{fact.quote}”"
            if fact.check and not fact.check.passed:
                yield f"    warning: {fact.check.message}"
        for loan in each.loans:
            amounts = {"balance": loan.balance, "limit": loan.limit, "due in a year": loan.due_in_year}
            known = ", ".join(f"{label} {number(amount)}" for label, amount in amounts.items() if amount is not None)
            yield f"{loan.kind.label}, {loan.lender}: {known} (page {loan.page})"
        if each.loans_check:
            yield f"{'info' if each.loans_check.passed else 'warning'}: {each.loans_check.message}"
