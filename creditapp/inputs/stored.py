"""What analysts and administrators have entered, in the form that the analysis takes."""

from datetime import date
from decimal import Decimal

from django.db.models.functions import Length

from analysis.indicators import Adjustment
from analysis.indicators.entries import parameter_year
from analysis.statements import CompanyStatements
from creditapp.companies.models import Company
from creditapp.inputs.models import BankParameter

ByPeriod = dict[date, dict[str, Decimal]]


def entered_figures(company: Company) -> ByPeriod:
    figures: ByPeriod = {}
    for figure in company.entered_figures.all():
        figures.setdefault(figure.end, {})[figure.key] = figure.value
    return figures


def company_inputs(company: Company, statements: CompanyStatements) -> ByPeriod:
    """For each period: the bank's parameters, the narrowest industry winning, and over them the company's own."""
    industries = [company.nace[:length] for length in range(len(company.nace) + 1)]
    parameters = list(BankParameter.objects.filter(nace__in=industries).order_by(Length("nace")))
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
    return [stored.adjustment for stored in company.adjustments.all()]
