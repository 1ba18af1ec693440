"""The page beside its figures, to check, correct or type them."""

from django.contrib import messages
from django.http import Http404, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from analysis.text import RefusedInput
from creditapp.accounts.permissions import Ability, UserRequest, may, needs
from creditapp.filings.access import filings_for
from creditapp.filings.corrections import NOT_IN_USE, EditConflict, save_edits
from creditapp.filings.details import correct_details
from creditapp.filings.documents import record_viewing
from creditapp.filings.edits import check_edits, edited
from creditapp.filings.forms import DetailsForm
from creditapp.filings.grid import sections
from creditapp.filings.grid_edits import grid_edits, seen_by_name
from creditapp.filings.grid_marks import marks, stored_cells
from creditapp.filings.models import StoredFiling
from creditapp.filings.pictures import page_count
from creditapp.filings.statements import filing_set_with
from creditapp.filings.summaries import summary
from creditapp.filings.unconfirmed import next_review_url
from creditapp.ui.forms import posted
from creditapp.ui.refusals import refusal_shown_on


def _stored(request: UserRequest, filing_id: int) -> StoredFiling:
    stored = get_object_or_404(filings_for(request.user), pk=filing_id)
    if stored.document.owner is None:
        raise Http404
    return stored


def review(request: UserRequest, filing_id: int) -> HttpResponse:
    filing_set, index = filing_set_with(_stored(request, filing_id))
    stored, filing = filing_set.stored[index], filing_set.dated(index)
    record_viewing(request.user, stored.document)
    if filing.is_trial_balance:
        return redirect("filings:accounts", stored.pk)
    is_in_use = stored.document.company_id is not None
    context = {
        "company": filing_set.company,
        "stored": stored,
        "summary": summary(filing_set, index),
        "is_in_use": is_in_use,
        "can_edit": is_in_use and may(request.user, Ability.PREPARE),
        # All of them, since the reader may have passed over the very page that is missing.
        "pages": range(1, page_count(stored.document) + 1) if stored.document.has_pages else (),
        "read_pages": {cell.source.page for _ref, cell in filing.cells()},
        "sections": sections(filing),
        "findings": filing.findings,
        "left_out": filing.left_out,
        "corrections": stored.corrections.select_related("by"),
        "data": stored_cells(stored, filing) | {"marks": marks(filing_set, index, len(filing.rows))},
    }
    return render(request, "filings/review.html", context)


@require_POST
@needs(Ability.PREPARE)
def try_out(request: UserRequest, filing_id: int) -> JsonResponse:
    """What the sums would say with the unsaved edits. Nothing is stored."""
    filing_set, index = filing_set_with(_stored(request, filing_id))
    try:
        sent = grid_edits(request.POST.get("edits", ""))
        check_edits(filing_set.filings[index], sent.edits)
    except RefusedInput as refusal:
        return JsonResponse({"refusal": str(refusal.message)})
    tried = filing_set.with_filing(index, edited(filing_set.filings[index], sent.edits))
    is_stale = sent.version != filing_set.stored[index].version
    return JsonResponse({"marks": marks(tried, index, sent.rows), "errors": sent.errors, "is_stale": is_stale})


@require_POST
@needs(Ability.PREPARE)
def save(request: UserRequest, filing_id: int) -> JsonResponse:
    """A refusal is an answer for the script to show: the screen stays as it is, with all that was typed."""
    stored = _stored(request, filing_id)
    try:
        sent = grid_edits(request.POST.get("edits", ""))
        if sent.errors:
            refusal = _("Nothing was saved: correct the marked entries, which are not numbers.")
            return JsonResponse({"refusal": refusal, "errors": sent.errors})
        company = save_edits(request.user, stored, sent.edits, sent.version)
    except EditConflict as conflict:
        return JsonResponse({"refusal": str(conflict.message), "seen": seen_by_name(conflict.edits)})
    except RefusedInput as refused:
        return JsonResponse({"refusal": str(refused.message)})
    if sent.edits:
        messages.success(request, _("Saved the changes to %(name)s.") % {"name": stored})
    return JsonResponse({"next": next_review_url(company, stored)})


@needs(Ability.PREPARE)
def details(request: UserRequest, filing_id: int) -> HttpResponse:
    stored = _stored(request, filing_id)
    company = stored.document.company
    if company is None:
        messages.error(request, str(NOT_IN_USE))
        return redirect(stored)
    form = DetailsForm(posted(request), stored.load())
    if form.is_valid():
        with refusal_shown_on(form):
            correct_details(request.user, stored, **form.details)
            return redirect(next_review_url(company) if "queried" in request.GET else stored)
    return render(request, "filings/details.html", {"form": form, "stored": stored})
