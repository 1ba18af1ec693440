"""What other pages say of the notes."""

from typing import Any

from django import template

from analysis.statements import PeriodFigures, PeriodKind, Scope
from creditapp.companies.models import Company
from creditapp.notes.checklist import Checklist, audit_at, checklists, waiting_checklist
from creditapp.notes.reports import reports_of

register = template.Library()


@register.inclusion_tag("notes/notice.html")
def notes_notice(company: Company) -> dict[str, Any]:
    reports = reports_of(company)
    return {
        "company": company,
        "checklist": waiting_checklist(reports),
        "pending": [report for report in reports if report.is_left_out],
    }


@register.simple_tag
def notes_checklists(company: Company) -> list[Checklist]:
    return checklists(reports_of(company))


@register.simple_tag
def audit_mark(listed: list[Checklist], period: PeriodFigures) -> str:
    """Only the company's own closed years get one."""
    is_marked = period.kind is PeriodKind.ANNUAL and period.scope is Scope.OWN
    return str(audit_at(listed, period.end).label) if is_marked else ""
