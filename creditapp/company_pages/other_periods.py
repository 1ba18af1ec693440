"""The interim and the group, line by line."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from analysis.statements import (
    CompanyStatements,
    Line,
    PeriodFigures,
    PeriodKind,
    Statement,
    TrailingYear,
    trailing_year,
)
from analysis.statements.trial_balances import not_yet_booked
from analysis.text import Text, percent
from creditapp.accounts.permissions import UserRequest
from creditapp.assessments.other_periods import group_beside_company, interim_beside_last_year
from creditapp.companies.access import company_for
from creditapp.companies.models import Company
from creditapp.filings.statements import filing_set_of
from creditapp.filings.tables import TableFigure, period_token, statement_tables
from creditapp.portfolio.imported import with_imported
from creditapp.ui.figures import UNDEFINED, amount_unit, period_label

MOST_GROUP_PERIODS = 3


@dataclass(frozen=True, slots=True)
class LineTable:
    statement: Statement
    unit: Text
    columns: list[str]
    rows: list[tuple[Line, list[TableFigure], Text | None]]  # with the change, where the table has that column
    has_change: bool


def interim(request: UserRequest, company_id: int) -> HttpResponse:
    company = company_for(request.user, company_id)
    filing_set = filing_set_of(company)
    statements = with_imported(company, filing_set.statements) or CompanyStatements(())
    if not statements.interims:
        return redirect("company_pages:statements", company.pk)
    asked = (each for each in statements.interims if period_token(each) == request.GET.get("of"))
    shown = next(asked, statements.interims[-1])
    trailing = trailing_year(statements, shown)
    sources = sorted({origin.filing for origins in shown.sources.values() for origin in origins})
    books = [index for index in sources if filing_set.filings[index].is_trial_balance]
    context = {
        "shown": shown,
        "interims": [(each, period_token(each)) for each in reversed(statements.interims)],
        "summary": interim_beside_last_year(statements, shown),
        "lacks": [finding for index in books for finding in not_yet_booked(filing_set.filings[index])],
        "trial_balances": [filing_set.stored[index] for index in books],
        "tables": _interim_tables(company, trailing) if trailing else [],
    }
    return _page(request, company, statements, "interim", context)


def group(request: UserRequest, company_id: int) -> HttpResponse:
    company = company_for(request.user, company_id)
    statements = with_imported(company, filing_set_of(company).statements) or CompanyStatements(())
    if not statements.group:
        return redirect("company_pages:statements", company.pk)
    periods = statements.group[-MOST_GROUP_PERIODS:]
    year_ends = [each.end for each in periods if each.kind is PeriodKind.ANNUAL]
    own = [each for each in statements.periods if each.end in year_ends][-1:] or statements.periods[-1:]
    columns = [(_("Company, %(period)s") % {"period": period_label(each)}, each) for each in own]
    columns += [(str(period_label(each)), each) for each in periods]
    tables = [table for statement in Statement if (table := _table(company, statement, columns))]
    return _page(request, company, statements, "group", {"summary": group_beside_company(statements), "tables": tables})


def _page(
    request: UserRequest, company: Company, statements: CompanyStatements, series: str, context: dict[str, Any]
) -> HttpResponse:
    frame = {"company": company, "tab": "statements", "series": series, "statements": statements}
    return render(request, "company_pages/statements/other_periods.html", frame | context)


def _interim_tables(company: Company, trailing: TrailingYear) -> list[LineTable]:
    """Balances compare with the last year's end, and flows with the same months of that year."""
    interim, tables = trailing.interim, []
    for statement in filter(interim.has, Statement):
        is_flow = statement in (Statement.INCOME, Statement.CASH_FLOW)
        compared = trailing.same_months if is_flow else trailing.last_year
        earlier = [trailing.last_year] + ([compared] if compared is not trailing.last_year else [])
        periods = [each for each in (*earlier, interim) if each and each.has(statement)]
        columns = [(str(period_label(each)), each) for each in periods]
        if statement is Statement.INCOME and trailing.period and trailing.period is not interim:
            columns.append((_("Trailing 12 months"), trailing.period))
        change = (compared, interim) if compared and compared.has(statement) else None
        tables.append(_table(company, statement, columns, change))
    return [table for table in tables if table]


def _table(
    company: Company,
    statement: Statement,
    columns: Sequence[tuple[str, PeriodFigures]],
    change: tuple[PeriodFigures, PeriodFigures] | None = None,
) -> LineTable | None:
    periods, address = [period for _label, period in columns], reverse("company_pages:statements", args=[company.pk])
    lines = statement_tables(periods, address, all_lines=False).get(statement)
    if not lines:
        return None
    currencies = sorted({period.currency for period in periods})
    return LineTable(
        statement,
        amount_unit(" / ".join(currencies)),
        [f"{label} {period.currency}" if len(currencies) > 1 else label for label, period in columns],
        [(line, figures, change and _change(line, *change)) for line, figures in lines],
        has_change=change is not None,
    )


def _change(line: Line, before: PeriodFigures, after: PeriodFigures) -> Text:
    """No percentage from a base that is nil or negative."""
    old, new = before.figures[line.key], after.figures[line.key]
    return UNDEFINED if old is None or new is None or old <= 0 else percent(new / old - 1, signed=True)
