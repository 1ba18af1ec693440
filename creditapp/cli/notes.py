"""`--notes`: the facts and loans of the files' notes and auditors' reports."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from pathlib import Path
from typing import Any

from analysis.notes import Check, Fact, ListedLoan, Notes, PageText, find_notes, read_page_texts
from analysis.reading import read_file
from analysis.reading.refusals import NOTES_ONLY
from analysis.reading.wrappings import unwrapped
from analysis.reading.wrappings.enclosures import holds_no_statements
from analysis.statements import CompanyStatements, Filing, Finding, Scope, Severity, combine
from analysis.text import RefusedInput, Text, day, number
from creditapp.cli.company_files import about, contents_of

_ANOTHER_COMPANY = Text(
    "These notes are another company's, and were left out.",
    "Tato příloha patří jiné společnosti, a byla proto vynechána.",
)
ReadPages = tuple[str, list[PageText]]
"""Of one document, with its name."""


def read_with_notes(paths: Sequence[Path]) -> tuple[CompanyStatements, dict[str, Notes]]:
    """A file without statements is refused only if it is no other part of a report either."""
    filings: list[Filing] = []
    documents: list[ReadPages] = []
    for name, data in contents_of(paths):
        try:
            filings += read_file(data, name)
            documents += pages_in(name, data)
        except RefusedInput as refusal:
            may_be_notes = refusal.message == NOTES_ONLY or holds_no_statements(refusal.message)
            own = list(pages_in(name, data)) if may_be_notes else []
            if not any(found.parts or found.facts for found in (find_notes(pages) for _, pages in own)):
                raise RefusedInput(about(name, refusal.message) if len(paths) > 1 else refusal.message) from refusal
            documents += own
    statements = combine(filings)
    found = notes_of(documents, filings, statements)
    if not filings and (first := next(iter(found.values()), None)):
        statements = replace(statements, name=first.name, ico=first.ico)
    left_out = [name for name, _ in documents if name not in found and all(filing.name != name for filing in filings)]
    warnings = (Finding(Severity.WARNING, about(name, _ANOTHER_COMPANY), "file_left_out") for name in left_out)
    return replace(statements, findings=(*statements.findings, *warnings)), found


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
