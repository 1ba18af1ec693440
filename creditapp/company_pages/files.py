from django.http import HttpResponse
from django.shortcuts import render

from creditapp.accounts.permissions import UserRequest
from creditapp.companies.access import company_for
from creditapp.filings.models import Upload
from creditapp.filings.statements import filing_set_of
from creditapp.filings.summaries import summaries
from creditapp.filings.uploads import upload_limits


def files(request: UserRequest, company_id: int) -> HttpResponse:
    company = company_for(request.user, company_id)
    context = {
        "company": company,
        "tab": "files",
        "summaries": summaries(filing_set_of(company)),
        "notes_files": company.documents.filter(filings=None).select_related("uploaded_by"),
        "removed": company.removed_documents.select_related("uploaded_by"),
        "unfinished": Upload.objects.unfinished().filter(company=company),
        "limits": upload_limits(),
    }
    return render(request, "company_pages/files.html", context)
