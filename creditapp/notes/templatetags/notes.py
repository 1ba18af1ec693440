"""What other pages say of the notes."""

from typing import Any

from django import template

from analysis.statements import PeriodFigures, PeriodKind, Scope
from creditapp.companies.models import Company
from creditapp.notes.checklist import Checklist, audit_at, checklists
from creditapp.notes.reports import reports_of

register = template.Library()


@register.inclusion_tag("notes/notice.html")
def notes_notice(company: Company) -> dict[str, Any]:
    """Only the newest facts are asked for: checking those of earlier years is optional."""
    reports = reports_of(company)
    newest = next((each for each in checklists(reports) if each.entries), None)
    return {
        "company": company,
        "checklist": newest if newest and newest.open_count else None,
        "pending": [report for report in reports if report.is_pending or report.end is None],
    }


@register.simple_tag
def notes_checklists(company: Company) -> list[Checklist]:
    return checklists(reports_of(company))


@register.simple_tag
def audit_mark(listed: list[Checklist], period: PeriodFigures) -> str:
    """Only the company's own closed years get one."""
    is_marked = period.kind is PeriodKind.ANNUAL and period.scope is Scope.OWN
    return str(audit_at(listed, period.end).label) if is_marked else ""
