from django.http import HttpResponse
from django.shortcuts import render
from django.utils import timezone

from creditapp.accounts.permissions import UserRequest
from creditapp.companies.access import company_for
from creditapp.filings.models import MachineReading, Rereading, Upload
from creditapp.filings.reader_version import reader_version
from creditapp.filings.statements import filing_set_of
from creditapp.filings.summaries import summaries
from creditapp.filings.uploads import upload_limits
from creditapp.portfolio.imported import years_covered


def files(request: UserRequest, company_id: int) -> HttpResponse:
    company = company_for(request.user, company_id)
    filing_set = filing_set_of(company)
    readings = MachineReading.objects.filter(filing__document__company=company)
    context = {
        "company": company,
        "tab": "files",
        "notes_files": company.documents.filter(filings=None).select_related("uploaded_by"),
        "summaries": summaries(filing_set),
        "imported": company.imported_years.select_related("source__upload").order_by("-year"),
        "covered": years_covered(filing_set.statements),
        "this_year": timezone.localdate().year,
        "read_by_this_version": set(readings.filter(reader=reader_version()).values_list("pk", flat=True)),
        "being_read_again": set(Rereading.objects.filter(document__company=company).values_list("pk", flat=True)),
        "removed": company.removed_documents.select_related("uploaded_by"),
        "unfinished": Upload.objects.unfinished().filter(company=company),
        "limits": upload_limits(),
    }
    return render(request, "company_pages/files.html", context)
