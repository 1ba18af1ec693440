"""A company's figures as the JSON that the command line and the API give."""

from decimal import Decimal
from typing import Any

from analysis.indicators import LENDER_TERMS, TERMS, Evaluation
from analysis.statements import CATALOGUE, CompanyStatements

_DECIMALS = 5


def statements_json(statements: CompanyStatements, evaluation: Evaluation) -> dict[str, Any]:
    periods = []
    for row, period in enumerate(statements.periods):
        terms = {
            term.key: evaluation.result(term, row) for term in (*TERMS, *LENDER_TERMS) if term.key not in CATALOGUE
        }
        figures = {**period.figures, **{key: result.value for key, result in terms.items()}}
        periods.append(
            {
                "end": period.end.isoformat(),
                "months": period.months,
                "currency": period.currency,
                "figures": {key: _plain(value) for key, value in figures.items()},
                "doubtful": sorted(period.unverified | {key for key, result in terms.items() if result.unverified}),
                "approximate": sorted(key for key, result in terms.items() if result.approximate),
            }
        )
    return {
        "company": {"name": statements.name, "ico": statements.ico},
        "periods": periods,
        "findings": [
            {"severity": finding.severity.value, "message": str(finding.message), "code": finding.code}
            for finding in statements.findings
        ],
    }


def _plain(amount: Decimal | float | None) -> int | float | None:
    if amount is None:
        return None
    return int(amount) if amount == int(amount) else round(float(amount), _DECIMALS)
