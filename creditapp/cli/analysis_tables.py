"""A company's analysis as tables for a terminal."""

from collections.abc import Iterable, Sequence

from analysis.indicators import ADJUSTMENT_KINDS, GROUPS, Formula, Quantity, Reason, Result, Unit, eva
from analysis.indicators.attribution import PRODUCT_METHODS
from analysis.indicators.judgement import standing
from analysis.indicators.lender import LENDER_TERMS, LEVERAGE
from analysis.indicators.pyramids import PYRAMIDS, by_every_method
from analysis.indicators.structure import MEASURES, lines_in_use
from analysis.lending import headline_risk
from analysis.scoring import MODELS
from analysis.statements import Statement
from analysis.summary import CompanyAnalysis
from analysis.text import day, number
from creditapp.cli.read import table_line

# Deeper lines would triple the length of the output; the JSON has them all.
DEEPEST_LINE = 2
_MARKS = '"~" marks an approximate or derived value, and "!" one on the risky side of its recommended range.'

Row = tuple[str, Sequence[str]]


def print_analysis(analysis: CompanyAnalysis, between: tuple[int, int] | None = None) -> None:
    ends = [f"{day(period.end)} " for period in analysis.statements.periods]
    print(f"\n{_MARKS}")
    if any(period.months != 12 for period in analysis.statements.periods):
        print("Flows of a period that is not 12 months long are scaled to a year where they meet a balance.")
    for each in analysis.basis.adjustments:
        print(f"Adjusted at {day(each.end)}: {ADJUSTMENT_KINDS[each.kind].name}, {number(each.amount)}. {each.reason}")
    for measure, name in MEASURES.items():
        _print_table(str(name), ends, _structure_rows(analysis, measure))
    for group in GROUPS:
        _print_table(str(group.name), ends, (_row(analysis, each) for each in group.known(analysis.evaluation)))
    _print_table("The lender's figures", ends, (_row(analysis, each) for each in (*LENDER_TERMS, LEVERAGE)))
    if rows := between or analysis.last_two:
        _print_pyramids(analysis, *rows)
    _print_table("Cost of equity (INFA) and EVA", ends, _value_rows(analysis))
    _print_table("Models", ends, _model_rows(analysis))
    headline = headline_risk(analysis.risk[-1].grade, analysis.red_flags)
    print(f"\nOn the statements: {headline.level.label}", *(f"- {flag.message}" for flag in headline.flags), sep="\n")
    _print_conclusion(analysis)


def _print_table(title: str, headers: Sequence[str], rows: Iterable[Row]) -> None:
    if lines := [table_line(label, cells) for label, cells in rows]:
        print("\n" + table_line(title, headers), *lines, sep="\n")


def _row(analysis: CompanyAnalysis, quantity: Quantity, label: str = "") -> Row:
    if isinstance(quantity, Formula) and quantity.recommended:
        label = f"{quantity.name} [{quantity.recommended.show(quantity.unit)}]"
    return label or str(quantity.name), [_cell(quantity, result) for result in analysis.evaluation.results(quantity)]


def _cell(quantity: Quantity, result: Result) -> str:
    judged = standing(quantity, result)
    mark = "?" if result.unverified else "!" if judged and judged.tone in ("watch", "bad") else " "
    if result.value is None:
        return f"n/a{mark}"
    return f"{'~' if result.approximate else ''}{quantity.unit.show(result.value)}{mark}"


def _structure_rows(analysis: CompanyAnalysis, measure: str) -> Iterable[Row]:
    for statement in (Statement.ASSETS, Statement.LIABILITIES, Statement.INCOME):
        for each in lines_in_use(analysis.evaluation, statement):
            formula = each.measures.get(measure) if each.line.depth <= DEEPEST_LINE else None
            if formula is not None and analysis.evaluation.column(formula).defined.any():
                yield _row(analysis, formula, f"{each.line.marker:<12}{each.line.label}")


def _print_pyramids(analysis: CompanyAnalysis, before: int, after: int) -> None:
    first, last = (day(analysis.statements.periods[row].end) for row in (before, after))
    for pyramid in PYRAMIDS:
        print(f"\n{pyramid.name}, {first} to {last}")
        nodes = by_every_method(analysis.evaluation, pyramid, before, after)
        if isinstance(nodes, Reason):
            print(nodes.text)
            continue
        print(table_line("Effects in percentage points, by method", ["before", "after", *PRODUCT_METHODS]))
        for depth, branch, effects in nodes:
            values = [str(branch.quantity.unit.show(value)) for value in branch.move]
            points = [str(number(100 * effect, 2, signed=True)) for effect in effects.values()]
            print(table_line(f"{'  ' * depth}{branch.quantity.name}", values + points))


def _value_rows(analysis: CompanyAnalysis) -> Iterable[Row]:
    yield from (_row(analysis, each) for each in (*eva.BUILD_UP, *eva.OUTCOME))
    categories = eva.value_categories(analysis.evaluation)
    yield "Value category", [f"{category or 'n/a'} " for category in categories]
    yield from ((f"  {each}: {each.label}", []) for each in eva.ValueCategory if each in categories)


def _model_rows(analysis: CompanyAnalysis) -> Iterable[Row]:
    for key, model in MODELS.items():
        scores = analysis.models[key]
        if any(score.zone for score in scores):
            yield str(model.name), [_score(model.unit, score.result, score.zone) for score in scores]


def _score(unit: Unit, result: Result, zone: str | None) -> str:
    return "n/a " if result.value is None else f"{unit.show(result.value)} {zone}{'?' if result.unverified else ' '}"


def _print_conclusion(analysis: CompanyAnalysis) -> None:
    narrative, risk, comparison = analysis.narrative, analysis.risk[-1], analysis.peers[-1]
    print(f"\n{narrative.summary}\n{risk.summary} {risk.tested_on}")
    if comparison:
        print(f"{comparison.summary} Peers: {comparison.match.description}. {comparison.match.caveat}")
    for title, remarks in (
        ("Strengths", narrative.strengths),
        ("Weaknesses", narrative.weaknesses),
        ("Recommendations", narrative.recommendations),
        ("Limits", narrative.limits),
    ):
        if remarks:
            print(f"\n{title}", *(f"- {remark.text}" for remark in remarks), sep="\n")
