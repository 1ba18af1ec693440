"""A guarantor's figures beside the borrower's."""

from dataclasses import dataclass
from decimal import Decimal

from analysis.summary import CompanyAnalysis
from analysis.text import Text, day
from creditapp.assessments.current import company_analysis
from creditapp.assessments.headline import alarms_of, headline_of
from creditapp.companies.models import Company
from creditapp.exposure.models import Connection
from creditapp.exposure.positions import positions_of, total_of
from creditapp.ui.figures import UNDEFINED, amount_unit, figure_text

FIGURES = (
    *("sales", "sustainable_ebitda", "net_profit", "tangible_net_worth", "total_debt", "available_cash"),
    *("total_leverage", "equity_ratio"),
)
_UNVERIFIED = Text.same("?\u00a0{figure}")
_NO_STATEMENTS = Text("no statements", "bez výkazů")


@dataclass(frozen=True)
class Figure:
    name: Text
    shown: Text


@dataclass(frozen=True)
class Obligor:
    """The borrower or a guarantor, by its own latest statements. `guaranteed` is None for the whole debt."""

    company_id: int
    name: str
    guaranteed: Decimal | None
    exposure: Decimal
    figures: tuple[Figure, ...]
    red_flags: tuple[Text, ...]


def obligors_of(company: Company) -> tuple[Obligor, ...]:
    """The borrower and then its guarantors; nobody where it has none."""
    links = company.connections.filter(kind=Connection.Kind.GUARANTOR).select_related("other")
    guarantors = [_obligor(link.other, link.amount) for link in links]
    return (_obligor(company, None), *guarantors) if guarantors else ()


def figure_at(analysis: CompanyAnalysis, key: str, row: int) -> Text:
    result = analysis.evaluation.result(key, row)
    shown = figure_text(analysis.evaluation.quantities[key], result)
    return _UNVERIFIED.format(figure=shown) if result.unverified and result.value is not None else shown


def _obligor(company: Company, guaranteed: Decimal | None) -> Obligor:
    analysis = company_analysis(company)
    flags = headline_of(company, analysis).flags if analysis else alarms_of(company)
    exposure = total_of(positions_of([company.pk]))
    messages = tuple(flag.message for flag in flags)
    return Obligor(company.pk, company.name, guaranteed, exposure, _figures(analysis), messages)


def _figures(analysis: CompanyAnalysis | None) -> tuple[Figure, ...]:
    dated = Text("Statements at", "Výkazy k")
    if analysis is None:
        return (Figure(dated, _NO_STATEMENTS),)
    row, grade = len(analysis.statements.periods) - 1, analysis.risk[-1].grade
    period = analysis.statements.periods[row]
    return (
        Figure(dated, day(period.end)),
        Figure(Text("Amounts in", "Částky v"), amount_unit(period.currency)),
        *(Figure(analysis.evaluation.quantities[key].name, figure_at(analysis, key, row)) for key in FIGURES),
        Figure(Text("Statistical grade", "Statistický stupeň"), Text.same(grade) if grade else UNDEFINED),
    )
