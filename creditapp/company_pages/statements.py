"""The statements by year, what is still open in them, and where each figure comes from."""

from typing import Any

from django.db.models import QuerySet
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from analysis.statements import CATALOGUE, Origin, Severity, prove
from analysis.statements.wording import amount
from creditapp.accounts.permissions import UserRequest
from creditapp.assessments.other_periods import why_no_analysis
from creditapp.companies.access import company_for
from creditapp.companies.models import Company
from creditapp.filings.cell_names import cell_name
from creditapp.filings.corrections import line_name
from creditapp.filings.models import Correction
from creditapp.filings.resolutions import accept_query, choose_version
from creditapp.filings.statements import FilingSet, filing_set_of
from creditapp.filings.summaries import summaries, unit_name
from creditapp.filings.tables import RestatementTable, missing_statements, period_token, statement_tables
from creditapp.filings.unconfirmed import unconfirmed
from creditapp.portfolio.imported import with_imported
from creditapp.storage.prepared import prepared
from creditapp.ui.refusals import refusal_shown_on

MOST_EXCERPTS = 4
SHOWN_APART = ("restated", "no_closed_year")


def by_year(request: UserRequest, company_id: int) -> HttpResponse:
    company = company_for(request.user, company_id)
    filing_set = filing_set_of(company)
    statements = with_imported(company, filing_set.statements)
    if statements is None or not statements.every_period:
        return render(request, "company_pages/no_statements.html", {"company": company, "tab": "statements"})
    periods, all_lines = statements.periods, "all_lines" in request.GET
    asked = {query.message for query in statements.queries}
    findings = [each for each in statements.findings if each.message not in asked and each.code not in SHOWN_APART]
    comparisons = [
        RestatementTable(
            period, restatement, [filing_set.stored[version.filing].pk for version in restatement.versions]
        )
        for period in reversed(statements.every_period)
        for restatement in period.restatements
    ]
    context = {
        "company": company,
        "tab": "statements",
        "statements": statements,
        "periods": periods,
        "why_no_analysis": "" if periods else why_no_analysis(statements),
        "currencies": sorted({period.currency for period in periods}),
        "tables": statement_tables(periods, request.path, all_lines=all_lines),
        "missing": missing_statements(periods[-1]) if periods else [],
        "all_lines": all_lines,
        "open_points": unconfirmed(company, statements),
        "summaries": summaries(filing_set),
        "queries": [(query, [filing_set.stored[index] for index in query.filings]) for query in statements.queries],
        "comparisons": sorted(comparisons, key=lambda each: not each.restatement.is_open),
        "warnings": [each for each in findings if each.severity != Severity.INFO],
        "notes": [each for each in findings if each.severity == Severity.INFO],
        "corrections": list(_corrections(company)),
    }
    return render(request, "company_pages/statements/statements.html", context)


@prepared
def _corrections(company: Company) -> QuerySet[Correction]:
    return Correction.objects.filter(company=company, filing__document__company=company).select_related("by")


@require_POST
def choose(request: UserRequest, company_id: int) -> HttpResponse:
    company, chosen = company_for(request.user, company_id), request.POST.get("filing", "")
    with refusal_shown_on(request):
        filing_id = int(chosen[:18]) if chosen.isdecimal() else 0
        choose_version(request.user, company, request.POST.get("key", ""), filing_id)
    return redirect("company_pages:statements", company.pk)


@require_POST
def accept(request: UserRequest, company_id: int) -> HttpResponse:
    company = company_for(request.user, company_id)
    with refusal_shown_on(request):
        accept_query(request.user, company, request.POST.get("key", ""))
    return redirect("company_pages:statements", company.pk)


def source(request: UserRequest, company_id: int, end: str, key: str) -> HttpResponse:
    """A fragment for the dialog, or a page of its own where the link was opened directly."""
    company = company_for(request.user, company_id)
    filing_set = filing_set_of(company)
    statements = with_imported(company, filing_set.statements)
    periods = [each for each in (statements.every_period if statements else ()) if str(each.end) == end]
    # The company's own come last, and its closed year last of all.
    period = next((each for each in periods[::-1] if request.GET.get("of") in (None, period_token(each))), None)
    if period is None or key not in CATALOGUE:
        raise Http404
    origins = period.sources.get(key, ())
    filled = [each for each in origins if filing_set.filings[each.filing].cell(each.cell).value] or origins[:1]
    value = period.figures.get(key)
    context = {
        "frame": "company_pages/fragment.html" if "HX-Request" in request.headers else "company_pages/base.html",
        "company": company,
        "tab": "statements",
        "line": CATALOGUE[key],
        "period": period,
        "value": None if value is None else amount(value),
        "places": [_place(filing_set, origin) for origin in filled],
        "with_pictures": len(filled) <= MOST_EXCERPTS,
    }
    return render(request, "company_pages/statements/source.html", context)


def _place(filing_set: FilingSet, origin: Origin) -> dict[str, Any]:
    filing = filing_set.filings[origin.filing]
    cell, row = filing.cell(origin.cell), filing.rows[origin.cell.row]
    is_to_confirm = origin.cell in filing_set.cells_to_confirm(origin.filing)
    return {
        "stored": filing_set.stored[origin.filing],
        "name": cell_name(*origin.cell),
        "line": f"{row.marker} {row.label}" if filing.is_trial_balance else line_name(filing, row.line),
        "is_account": filing.is_trial_balance,
        "cell": cell,
        "value": None if cell.value is None else amount(cell.value),
        "unit": unit_name(filing),
        "is_comparative": filing.periods[origin.cell.column.period].comparative,
        "unverified_reason": prove(filing_set.dated(origin.filing)).unverified[origin.cell] if is_to_confirm else None,
    }
