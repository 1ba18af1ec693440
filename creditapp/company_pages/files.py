from django.http import HttpResponse
from django.shortcuts import render
from django.utils import timezone

from creditapp.accounts.permissions import UserRequest
from creditapp.companies.access import company_for
from creditapp.filings.models import Upload
from creditapp.filings.statements import filing_set_of
from creditapp.filings.summaries import summaries
from creditapp.filings.uploads import upload_limits
from creditapp.portfolio.imported import years_covered


def files(request: UserRequest, company_id: int) -> HttpResponse:
    company = company_for(request.user, company_id)
    filing_set = filing_set_of(company)
    context = {
        "company": company,
        "tab": "files",
        "notes_files": company.documents.filter(filings=None).select_related("uploaded_by"),
        "summaries": summaries(filing_set),
        "imported": company.imported_years.select_related("source__upload").order_by("-year"),
        "covered": years_covered(filing_set.statements),
        "this_year": timezone.localdate().year,
        "removed": company.removed_documents.select_related("uploaded_by"),
        "unfinished": Upload.objects.unfinished().filter(company=company),
        "limits": upload_limits(),
    }
    return render(request, "company_pages/files.html", context)
