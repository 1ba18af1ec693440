from django.conf import settings
from django.contrib import messages
from django.db.models import Count, QuerySet
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from creditapp.accounts.permissions import Ability, UserRequest, may, require
from creditapp.companies.access import companies_for, record_for, records_for
from creditapp.companies.models import Company
from creditapp.monitoring import actions
from creditapp.monitoring.forms import ResponseForm
from creditapp.monitoring.models import Alert, WatchedLoan, reviews_due, watched_companies
from creditapp.registers.status import FRESH_DAYS, not_checked_lately
from creditapp.ui.forms import posted
from creditapp.ui.pagination import page_of
from creditapp.ui.refusals import refusal_shown_on
from creditapp.ui.stale_forms import guarded


def watch_list(request: UserRequest) -> HttpResponse:
    alerts, borrowers = Alert.objects.visible_to(request.user), _borrowers(request)
    open_alerts, shows_past = alerts.open(), "past" in request.GET
    listed = alerts.past().order_by("-raised_at", "pk") if shows_past else open_alerts.most_severe_first()
    if (kind := request.GET.get("kind")) in Alert.Kind.values:
        listed = listed.filter(kind=kind)
    counts = dict(open_alerts.values_list("kind").annotate(Count("pk")))
    context = {
        "tab": "past" if shows_past else "open",
        "page": page_of(request, listed.for_listing()),
        "kinds": [(each, counts.get(each, 0)) for each in Alert.Kind],
        "chosen_kind": kind if kind in Alert.Kind.values else "",
        "open_count": sum(counts.values()),
        "unanswered": open_alerts.unanswered().count(),
        "has_severe": any(each in counts for each in Alert.SEVERE),
        "borrowers": borrowers.count(),
        "unchecked": not_checked_lately(borrowers).count(),
        "fresh_days": FRESH_DAYS,
        "lookups_on": settings.REGISTER_LOOKUPS,
    }
    return render(request, "monitoring/watch_list.html", context)


def _borrowers(request: UserRequest) -> QuerySet[Company]:
    return companies_for(request.user) & watched_companies()


def alert(request: UserRequest, alert_id: int) -> HttpResponse:
    shown = record_for(request.user, Alert.objects.all(), alert_id)
    form = guarded(ResponseForm(posted(request)), also=(shown.raised_at, shown.cause_gone_at))
    if form.is_bound:
        require(request.user, Ability.PREPARE)
    if form.is_valid():
        with refusal_shown_on(form):
            actions.respond(request.user, shown, **form.cleaned_data)
            messages.success(request, _("The response is recorded."))
            return redirect("monitoring:watch_list")
    if shown.is_severe and not may(request.user, Ability.DECIDE):
        form.fields["closes"].help_text = str(actions.ONLY_APPROVERS)
    context = {
        "alert": shown,
        "form": form,
        "responses": shown.responses.select_related("created_by"),
        "loans": shown.company.watched_loans.filter(ended_at=None),
    }
    return render(request, "monitoring/alert.html", context)


def loans(request: UserRequest) -> HttpResponse:
    unchecked = not_checked_lately(_borrowers(request))
    listed = records_for(request.user, WatchedLoan.objects.filter(ended_at=None)).select_related("company")
    listed = reviews_due(request.user) if "due" in request.GET else listed
    page = page_of(request, listed.filter(company__in=unchecked) if "unchecked" in request.GET else listed)
    on_page = unchecked.filter(pk__in=[loan.company_id for loan in page])
    context = {"tab": "loans", "page": page, "unchecked": set(on_page.values_list("pk", flat=True))}
    return render(request, "monitoring/loans.html", context)


@require_POST
def mark_repaid(request: UserRequest, loan_id: int) -> HttpResponse:
    loan = record_for(request.user, WatchedLoan.objects.all(), loan_id)
    with refusal_shown_on(request):
        awaits_confirmation = actions.mark_repaid(request.user, loan)
        messages.success(request, _("The loan %(reference)s is no longer monitored.") % {"reference": loan.reference})
        if awaits_confirmation:
            messages.info(request, _("It stays in the exposure until a second person confirms the repayment."))
    return redirect("monitoring:loans")


@require_POST
def confirm_repayment(request: UserRequest, loan_id: int) -> HttpResponse:
    loan, is_repaid = record_for(request.user, WatchedLoan.objects.all(), loan_id), "repaid" in request.POST
    with refusal_shown_on(request):
        actions.confirm_repayment(request.user, loan, is_repaid=is_repaid)
        messages.success(request, _("The repayment is confirmed.") if is_repaid else _("The loan is monitored again."))
    return redirect("applications:company", loan.company_id)
