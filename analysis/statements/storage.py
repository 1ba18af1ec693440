"""A filing as JSON and back. Amounts travel as strings, so that no digit is lost."""

from collections.abc import Mapping
from dataclasses import asdict, fields
from decimal import Decimal
from typing import Any

from analysis.statements.filing import (
    Amount,
    CellSource,
    Filing,
    FilingCell,
    FilingColumn,
    FilingRow,
    Finding,
    LeftOut,
    Period,
    Scope,
    Severity,
)
from analysis.statements.lines import Statement
from analysis.stored import load, to_json
from analysis.text import Text

Json = dict[str, Any]


def filing_to_json(filing: Filing) -> Json:
    return {field.name: getattr(filing, field.name) for field in fields(filing)} | {
        "periods": [to_json(period) for period in filing.periods],
        "scope": filing.scope.value,
        "rows": [_row_to_json(row) for row in filing.rows],
        "findings": [asdict(finding) for finding in filing.findings],
        "page_turns": sorted(filing.page_turns.items()),
        "left_out": [to_json(each) for each in filing.left_out],
    }


def filing_from_json(data: Mapping[str, Any]) -> Filing:
    parsed: Json = {
        "periods": tuple(load(Period, period) for period in data["periods"]),
        "scope": _scope(data),
        "rows": tuple(_row(row) for row in data["rows"]),
        "findings": tuple(
            Finding(Severity(f["severity"]), Text.from_json(f["message"]), f["code"]) for f in data["findings"]
        ),
        "page_turns": dict(data["page_turns"]),
        "left_out": tuple(load(LeftOut, each) for each in data.get("left_out", ())),
    }
    return Filing(**{**data, **parsed})


def _scope(data: Mapping[str, Any]) -> Scope:
    """Release 0.1.0 had no scope, and marked a group's statements with a finding."""
    is_marked = any(finding["code"] == "consolidated" for finding in data["findings"])
    return Scope(data.get("scope") or (Scope.CONSOLIDATED if is_marked else Scope.OWN))


def _row_to_json(row: FilingRow) -> Json:
    return {
        "statement": row.statement.value,
        "line": row.line,
        "marker": row.marker,
        "label": row.label,
        "source": _source_to_json(row.source),
        "doubt": row.unverified_reason and row.unverified_reason.to_json(),
        "dismissed": row.dismissed,
        "cells": [_cell_to_json(column, cell) for column, cell in row.cells.items()],
    }


def _cell_to_json(column: FilingColumn, cell: FilingCell) -> Json:
    return {
        "period": column.period,
        "amount": column.amount.value,
        "value": None if cell.value is None else str(cell.value),
        "source": _source_to_json(cell.source),
        "exact": bool(cell.exact),
        "doubt": cell.unverified_reason and cell.unverified_reason.to_json(),
        "confirmed": cell.confirmed,
        "typed": cell.typed,
    }


def _source_to_json(source: CellSource) -> Json:
    box = source.box and [float(side) for side in source.box]
    return {"page": source.page, "box": box, "text": source.text, "place": source.place}


def _row(data: Json) -> FilingRow:
    return FilingRow(
        statement=Statement(data["statement"]),
        line=data["line"],
        cells={FilingColumn(cell["period"], Amount(cell["amount"])): _cell(cell) for cell in data["cells"]},
        marker=data["marker"],
        label=data["label"],
        source=_source(data["source"]),
        unverified_reason=data["doubt"] and Text.from_json(data["doubt"]),
        dismissed=data["dismissed"],
    )


def _cell(data: Json) -> FilingCell:
    return FilingCell(
        value=None if data["value"] is None else Decimal(data["value"]),
        source=_source(data["source"]),
        exact=data["exact"],
        unverified_reason=data["doubt"] and Text.from_json(data["doubt"]),
        confirmed=data["confirmed"],
        typed=data.get("typed", False),
    )


def _source(data: Json) -> CellSource:
    return CellSource(data["page"], data["box"] and tuple(data["box"]), data["text"], data["place"])
