from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect

from creditapp.accounts.permissions import UserRequest
from creditapp.filings.models import StoredFiling


def review(request: UserRequest, filing_id: int) -> HttpResponse:
    stored = get_object_or_404(StoredFiling, pk=filing_id, document__company__isnull=False)
    return redirect("filings:statements", stored.document.company_id)
