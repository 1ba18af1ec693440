"""What analysts and administrators have entered, in the form that the analysis takes."""

from datetime import date
from decimal import Decimal

from django.db.models import QuerySet
from django.db.models.functions import Length

from analysis.indicators import Adjustment
from analysis.indicators.entries import parameter_year
from analysis.statements import CompanyStatements
from creditapp.companies.models import Company
from creditapp.inputs.models import BankParameter, CompanyAdjustment, EnteredFigure
from creditapp.storage.prepared import prepared

ByPeriod = dict[date, dict[str, Decimal]]


def entered_figures(company: Company) -> ByPeriod:
    figures: ByPeriod = {}
    for figure in _entered(company):
        figures.setdefault(figure.end, {})[figure.key] = figure.value
    return figures


def company_inputs(company: Company, statements: CompanyStatements) -> ByPeriod:
    """For each period: the bank's parameters, the narrowest industry winning, and over them the company's own."""
    industries = [company.nace[:length] for length in range(len(company.nace) + 1)]
    parameters = _parameters(industries)
    entered = entered_figures(company)
    return {
        period.end: {
            each.key: each.value
            for each in parameters
            if each.year == parameter_year(each.key, period.end, period.months)
        }
        | entered.get(period.end, {})
        for period in statements.periods
    }


def company_adjustments(company: Company) -> list[Adjustment]:
    return [stored.adjustment for stored in _adjustments(company)]


@prepared
def _entered(company: Company) -> QuerySet[EnteredFigure]:
    return EnteredFigure.objects.filter(company=company)


@prepared
def _parameters(industries: list[str]) -> QuerySet[BankParameter]:
    return BankParameter.objects.filter(nace__in=industries).order_by(Length("nace"))


@prepared
def _adjustments(company: Company) -> QuerySet[CompanyAdjustment]:
    return CompanyAdjustment.objects.filter(company=company)
