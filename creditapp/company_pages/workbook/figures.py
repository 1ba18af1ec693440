"""The sheets of statements, structure, ratios, pyramids, EVA and inputs."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import pairwise

from django.utils.translation import gettext as _

from analysis.indicators import (
    ADJUSTMENT_KINDS,
    GROUPS,
    Formula,
    Quantity,
    Reason,
    Unit,
    adjustment_errors,
    eva,
    lender,
)
from analysis.indicators.attribution import PRODUCT_METHODS
from analysis.indicators.bridges import bridges_of
from analysis.indicators.entries import ENTERABLE
from analysis.indicators.judgement import standing, trend
from analysis.indicators.pyramids import PYRAMIDS, by_every_method
from analysis.indicators.structure import MEASURES, cash_flow_sources, lines_in_use
from analysis.indicators.terms import OPERATING_CASH_FLOW
from analysis.statements import CATALOGUE, CompanyStatements, Line, PeriodFigures, Statement
from analysis.summary import CompanyAnalysis
from analysis.text import day
from creditapp.company_pages.ratios.rows import ShownFigures
from creditapp.company_pages.workbook.formulas import Live, Translator
from creditapp.company_pages.workbook.sheet import (
    Book,
    ColouredCell,
    NumberCell,
    Sheet,
    SheetCell,
    numbers,
    plain,
    reasons,
)

LABEL, UNIT, FIGURE = 62, 14, 13


def statements(book: Book, name: str, company: CompanyStatements, shown: ShownFigures) -> None:
    periods = company.periods
    sheet = Sheet(book, name, [LABEL, UNIT, *[FIGURE] * len(periods)], has_formulas=True)
    book.cells = {}
    sheet.headers([shown.amounts_in, _("Marker"), *shown.headers], range(2, 2 + len(periods)), freeze=True)
    for statement in Statement:
        lines = [
            line
            for key, line in CATALOGUE.items()
            if line.statement is statement and any(period.figures[key] for period in periods)
        ]
        if lines:
            sheet.title(statement.label)
        book.cells |= {
            (line.key, at): Live(sheet.address(2 + at, place), float(amount))
            for place, line in enumerate(lines)
            for at, period in enumerate(periods)
            if (amount := period.figures[line.key]) is not None
        }
        for line in lines:
            _line_row(sheet, line, (_amount(book, line, period, at) for at, period in enumerate(periods)))


def _amount(book: Book, line: Line, period: PeriodFigures, at: int) -> NumberCell:
    """A total is a formula where its printed parts come to it; one that was filed otherwise stays as filed."""
    cell = plain(period.figures[line.key], Unit.AMOUNT, unverified=line.key in period.unverified)
    parts = [(key, sign) for key, sign in line.terms if (key, at) in book.cells]
    if not parts or sum(sign * (period.figures[key] or 0) for key, sign in parts) != period.figures[line.key]:
        return cell
    formula = "".join(f"{'-' if sign < 0 else '+'}{book.cells[key, at].text}" for key, sign in parts)
    return replace(cell, formula=formula.removeprefix("+"))


def structure(book: Book, shown: ShownFigures) -> None:
    count = len(MEASURES) * len(shown.periods)
    sheet = Sheet(book, _("Structure"), [LABEL, UNIT, *[FIGURE] * count])
    headers = [f"{name}\n{header}" for name in MEASURES.values() for header in shown.headers]
    sheet.headers([shown.amounts_in, _("Marker"), *headers], range(2, 2 + count), freeze=True)
    for statement in Statement:
        if lines := lines_in_use(shown.evaluation, statement):
            sheet.title(statement.label)
        for each in lines:
            cells: list[SheetCell] = []
            for measure in map(each.measures.get, MEASURES):
                absent = [None] * len(shown.periods)
                cells += absent if measure is None else numbers(measure, shown.evaluation.results(measure))
            _line_row(sheet, each.line, cells)
    sheet.title(_("Bases"))
    sheet.row([_("In the income statement the total is sales, and a main line's parent is all revenues or all costs.")])


def ratios(book: Book, name: str, shown: ShownFigures) -> None:
    """Its formulas refer to the statements that were written last."""
    sheet = _sheet_of_quantities(book, name, shown, has_formulas=True)
    sheet.title(_("From the statements to the lender's figures"))
    for quantity in _lenders_figures(shown):
        _quantity_row(sheet, shown, quantity, _live(book, sheet, shown, quantity))
    for group in GROUPS:
        if known := group.known(shown.evaluation):
            sheet.title(group.name)
        for quantity in known:
            _quantity_row(sheet, shown, quantity, _live(book, sheet, shown, quantity))
            if quantity is OPERATING_CASH_FLOW:
                sources = cash_flow_sources(shown.evaluation)
                sheet.row([_("Filed or derived"), None, *(each and each.label for each in sources)], indent=1)


def _lenders_figures(shown: ShownFigures) -> list[Quantity]:
    """Each after its steps, so that its formula can refer to them."""
    bridges = bridges_of(shown.evaluation, ())
    steps = (one for bridge in bridges for one in (*(step.quantity for step in bridge.steps), bridge.figure))
    ordered = {one.key: one for one in (*steps, lender.AVAILABLE_CASH, lender.NET_TOTAL_DEBT, lender.LEVERAGE)}
    return [one for one in ordered.values() if any(result.value for result in shown.evaluation.results(one))]


def _live(book: Book, sheet: Sheet, shown: ShownFigures, quantity: Quantity) -> list[SheetCell]:
    translator, results = Translator(shown.evaluation, book.cells), list(enumerate(shown.evaluation.results(quantity)))
    cells: list[SheetCell] = [
        NumberCell(result, quantity.unit, formula=None if result.value is None else translator.formula(quantity, at))
        for at, result in results
    ]
    for at, result in results:
        if result.value is not None:
            book.cells.setdefault((quantity.key, at), Live(sheet.address(2 + at), result.value))
    return cells


def value(book: Book, shown: ShownFigures) -> None:
    sheet = _sheet_of_quantities(book, _("EVA"), shown)
    for quantity in (*eva.BUILD_UP, *eva.OUTCOME):
        _quantity_row(sheet, shown, quantity)
    categories = eva.value_categories(shown.evaluation)
    sheet.row([_("Value category"), None, *(each and each.value for each in categories)], bold=True)
    for category in eva.ValueCategory:
        sheet.row([f"{category}: {category.label}"], indent=1)
    sheet.title(_("Parameters and intermediate results"))
    for quantity in (*eva.BANK_PARAMETERS[1:], *eva.WORKINGS):
        _quantity_row(sheet, shown, quantity)


def pyramids(book: Book, shown: ShownFigures) -> None:
    """Between each period and the next, the latest first."""
    sheet = Sheet(book, _("Pyramids"), [LABEL, *[FIGURE + 3] * (2 + len(PRODUCT_METHODS))])
    sheet.row([_("Effects on the ratio at the top, in percentage points, by method.")])
    if len(shown.periods) < 2:
        sheet.row([_("A pyramid compares two periods, and the company has only one.")])
    for before, after in reversed(list(pairwise(shown.rows))):
        for pyramid in PYRAMIDS:
            sheet.title(f"{pyramid.name}, {shown.headers[before]} → {shown.headers[after]}")
            nodes = by_every_method(shown.evaluation, pyramid, before, after)
            if isinstance(nodes, Reason):
                sheet.row([nodes.text])
                continue
            methods = [method.label for method in PRODUCT_METHODS]
            sheet.headers([None, shown.headers[before], shown.headers[after], *methods], range(1, 3 + len(methods)))
            for depth, branch, effects in nodes:
                values = numbers(
                    branch.quantity, (shown.evaluation.result(branch.quantity, r) for r in (before, after))
                )
                points = [plain(100 * effect, Unit.RATIO) for effect in effects.values()]
                sheet.row([branch.quantity.name, *values, *points], bold=not depth, indent=depth)


def inputs(book: Book, analysis: CompanyAnalysis, shown: ShownFigures) -> None:
    sheet = Sheet(book, _("Inputs"), [LABEL, UNIT, *[FIGURE] * len(shown.periods)])
    sheet.headers([_("Input"), _("Unit"), *shown.headers], range(2, 2 + len(shown.periods)))
    for key, quantity in ENTERABLE.items():
        values = [analysis.basis.inputs.get(period.end, {}).get(key) for period in shown.periods]
        decimals = 2 if quantity.unit is Unit.PERCENT else None
        sheet.row([quantity.name, shown.unit_of(quantity), *(plain(each, quantity.unit, decimals) for each in values)])
    if adjustments := analysis.basis.adjustments:
        sheet.title(_("Analyst's adjustments"))
        sheet.headers([_("Kind of adjustment"), _("Period"), _("Amount"), _("Reason")], range(2, 3))
    for each, problem in zip(adjustments, adjustment_errors(analysis.statements, adjustments), strict=True):
        sheet.row([ADJUSTMENT_KINDS[each.kind].name, day(each.end), plain(each.amount, Unit.AMOUNT), each.reason])
        if problem:
            sheet.row([f"{_('Not applied')}: {problem}"], indent=1)


def _line_row(sheet: Sheet, line: Line, cells: Iterable[SheetCell]) -> None:
    sheet.row([line.label, line.marker, *cells], bold=line.depth == 0, indent=line.depth)


def _sheet_of_quantities(book: Book, name: str, shown: ShownFigures, *, has_formulas: bool = False) -> Sheet:
    count = len(shown.periods)
    sheet = Sheet(book, name, [LABEL, UNIT, *[FIGURE] * count, 18, 20, 12, 70, 50], has_formulas=has_formulas)
    judged = [_("Recommended"), _("Latest period"), _("Trend"), _("Formula"), _("Why there is no value")]
    sheet.headers([_("Indicator"), _("Unit"), *shown.headers, *judged], range(2, 2 + count), freeze=True)
    return sheet


def _quantity_row(sheet: Sheet, shown: ShownFigures, quantity: Quantity, cells: list[SheetCell] | None = None) -> None:
    results = shown.evaluation.results(quantity)
    judged = standing(quantity, results[-1]), trend(shown.evaluation, quantity)
    recommended = quantity.recommended if isinstance(quantity, Formula) else None
    sheet.row(
        [
            *(quantity.name, shown.unit_of(quantity), *(cells or numbers(quantity, results))),
            recommended.show(quantity.unit) if recommended else None,
            *(ColouredCell(each.label, each.tone) if each else None for each in judged),
            quantity.text if isinstance(quantity, Formula) else None,
            reasons(results),
        ]
    )
