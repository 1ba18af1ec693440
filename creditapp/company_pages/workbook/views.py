from collections.abc import Callable
from io import BytesIO

from django.http import FileResponse, HttpResponseBase
from django.shortcuts import redirect
from django.utils.text import slugify
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from analysis.summary import CompanyAnalysis
from creditapp.accounts.models import User
from creditapp.accounts.permissions import UserRequest
from creditapp.assessments.current import company_analysis
from creditapp.companies.access import company_for
from creditapp.companies.models import Company
from creditapp.company_pages.workbook import export_analysis
from creditapp.company_pages.workbook.sheet import Book

LONGEST_NAME = 80
XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


@require_safe
def export(request: UserRequest, company_id: int) -> HttpResponseBase:
    company = company_for(request.user, company_id)
    if (analysis := company_analysis(company)) is None:
        return redirect(company)
    return workbook_download(request.user, company, analysis)


def workbook_download(
    by: User, company: Company, analysis: CompanyAnalysis, more_sheets: Callable[[Book], None] | None = None
) -> FileResponse:
    content = export_analysis(by, company, analysis, more_sheets)
    name = slugify(f"{company.name[:LONGEST_NAME]} {_('Analysis')} {analysis.statements.periods[-1].end.year}")
    return FileResponse(BytesIO(content), as_attachment=True, filename=f"{name}.xlsx", content_type=XLSX)
