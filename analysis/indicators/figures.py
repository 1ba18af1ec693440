"""A company's figures as the JSON that the command line and the API give."""

from collections.abc import Iterable
from decimal import Decimal
from typing import Any, NamedTuple

from analysis.indicators import LENDER_TERMS, TERMS, Evaluation, evaluate, frame_of
from analysis.statements import CATALOGUE, CompanyStatements, PeriodFigures, PeriodKind, trailing_year

_DECIMALS = 5


class Evaluated(NamedTuple):
    period: PeriodFigures
    evaluation: Evaluation
    row: int


def every_period_evaluated(statements: CompanyStatements, evaluation: Evaluation) -> list[Evaluated]:
    """In the order of `every_period`. The evaluation is that of the closed years; any other period gets its own."""
    rows = {id(period): row for row, period in enumerate(statements.periods)}
    every = statements.every_period
    return [
        Evaluated(period, evaluation, rows[id(period)]) if id(period) in rows else evaluated_apart(period, every)
        for period in every
    ]


def evaluated_apart(period: PeriodFigures, others: Iterable[PeriodFigures] = ()) -> Evaluated:
    """A group's year follows the year before it. An interim follows nothing, so that it shows no growth on a year."""
    series = [
        other
        for other in others
        if other.scope is period.scope and other.kind is period.kind is PeriodKind.ANNUAL and other.end < period.end
    ]
    return Evaluated(period, evaluate(frame_of(CompanyStatements((*series, period)))), len(series))


def statements_json(statements: CompanyStatements, evaluated: Iterable[Evaluated]) -> dict[str, Any]:
    return {
        "company": {"name": statements.name, "ico": statements.ico},
        "periods": [period_json(*each) for each in evaluated],
        "trailing_year": _trailing_json(statements),
        "findings": [
            {"severity": finding.severity.value, "message": str(finding.message), "code": finding.code}
            for finding in statements.findings
        ],
    }


def period_json(period: PeriodFigures, evaluation: Evaluation, row: int) -> dict[str, Any]:
    terms = {term.key: evaluation.result(term, row) for term in (*TERMS, *LENDER_TERMS) if term.key not in CATALOGUE}
    figures = {**period.figures, **{key: result.value for key, result in terms.items()}}
    return {
        "start": period.start.isoformat(),
        "end": period.end.isoformat(),
        "months": period.months,
        "kind": period.kind.value,
        "scope": period.scope.value,
        "currency": period.currency,
        "figures": {key: _plain(value) for key, value in figures.items()},
        "doubtful": sorted(period.unverified | {key for key, result in terms.items() if result.unverified}),
        "approximate": sorted(key for key, result in terms.items() if result.approximate),
    }


def _trailing_json(statements: CompanyStatements) -> dict[str, Any] | None:
    if (trailing := trailing_year(statements)) is None:
        return None
    if trailing.period is None:
        return {"end": trailing.interim.end.isoformat(), "figures": None, "reason": str(trailing.reason)}
    return period_json(*evaluated_apart(trailing.period))


def _plain(amount: Decimal | float | None) -> int | float | None:
    if amount is None:
        return None
    return int(amount) if amount == int(amount) else round(float(amount), _DECIMALS)
