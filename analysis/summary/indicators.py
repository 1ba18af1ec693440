"""Ratios, structure, value and pyramids as the JSON that the command line and the API give."""

from typing import Any

from analysis.indicators import INDICATORS, Evaluation, Reason, eva
from analysis.indicators.judgement import standing, trend
from analysis.indicators.pyramids import PYRAMIDS, Attribution, by_every_method
from analysis.indicators.structure import lines_in_use
from analysis.statements import Statement

Json = dict[str, Any]
_STRUCTURE_DECIMALS = 6


def indicators_json(evaluation: Evaluation, row: int) -> Json:
    described = {}
    for key, indicator in INDICATORS.items():
        result = evaluation.result(indicator, row)
        judged = {"standing": standing(indicator, result), "trend": trend(evaluation, indicator, row)}
        described[key] = result.to_json() | {name: each.key for name, each in judged.items() if each}
    return described


def structure_json(evaluation: Evaluation) -> list[Json]:
    """For each row, the measures of every line in use; null where there is none."""
    rows: list[Json] = [{} for _ in range(len(evaluation))]
    for analysis in (each for statement in Statement for each in lines_in_use(evaluation, statement)):
        for name, measure in analysis.measures.items():
            for row, result in zip(rows, evaluation.results(measure), strict=True):
                value = result.value and round(result.value, _STRUCTURE_DECIMALS)
                row.setdefault(analysis.line.key, {})[name] = value
    return rows


def value_json(evaluation: Evaluation) -> list[Json]:
    """For each row, the value category and the parts of the cost of equity."""
    return [
        {"category": category, **{part.key: evaluation.result(part, row).to_json() for part in eva.BUILD_UP}}
        for row, category in enumerate(eva.value_categories(evaluation))
    ]


def pyramids_json(evaluation: Evaluation, before: int, after: int) -> Json:
    ends = evaluation.cells("end")
    described: Json = {"from": ends[before].isoformat(), "to": ends[after].isoformat()}
    for pyramid in PYRAMIDS:
        nodes = by_every_method(evaluation, pyramid, before, after)
        described[pyramid.key] = (
            {"nodes": [], "reason": str(nodes.text)}
            if isinstance(nodes, Reason)
            else {"nodes": [_node_json(node) for node in nodes]}
        )
    return described


def _node_json(node: Attribution) -> Json:
    branch = node.branch
    return {
        "key": branch.quantity.key,
        "before": branch.move.before,
        "after": branch.move.after,
        "effects": {method.value: effect for method, effect in node.effects.items()},
        "parts": [child.quantity.key for child in branch.children],
        **({"reason": str(branch.unsplit.text)} if branch.unsplit else {}),
    }
