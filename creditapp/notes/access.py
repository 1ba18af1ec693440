from django.http import Http404
from django.shortcuts import get_object_or_404

from creditapp.accounts.models import User
from creditapp.filings.access import documents_for, readable_documents_for
from creditapp.notes.reports import Report, attached_report, report_of


def report_for(user: User, document_id: int) -> Report:
    """Of a document that is in use by a company that the user may see."""
    if report := report_of(get_object_or_404(documents_for(user), pk=document_id)):
        return report
    raise Http404


def searched_report_for(user: User, document_id: int) -> Report:
    """Of such a document, or of an attachment."""
    document = get_object_or_404(readable_documents_for(user), pk=document_id)
    return attached_report(document, document.attached_for) if document.attached_for else report_for(user, document_id)
