from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from creditapp.accounts.permissions import Ability, UserRequest, needs
from creditapp.companies.access import company_for, record_for
from creditapp.exposure.connecting import connect, disconnect
from creditapp.exposure.forms import ConnectionForm
from creditapp.exposure.models import links_around
from creditapp.ui.forms import posted
from creditapp.ui.refusals import refusal_shown_on


@needs(Ability.PREPARE, only_to_post=True)
def of_company(request: UserRequest, company_id: int) -> HttpResponse:
    company = company_for(request.user, company_id)
    form = ConnectionForm(posted(request), request.user, company)
    if form.is_valid():
        with refusal_shown_on(form):
            link = connect(request.user, company, **form.cleaned_data)
            messages.success(request, _("%(name)s is now linked with this company.") % {"name": link.other})
            return redirect(request.path)
    context = {"company": company, "tab": "loans", "form": form, "links": links_around(request.user, company)}
    return render(request, "exposure/company.html", context)


@require_POST
@needs(Ability.PREPARE)
def remove(request: UserRequest, company_id: int, connection_id: int) -> HttpResponse:
    company = company_for(request.user, company_id)
    link = record_for(request.user, links_around(request.user, company), connection_id)
    with refusal_shown_on(request):
        disconnect(request.user, link)
        messages.success(request, _("The link is removed."))
    return redirect("exposure:company", company.pk)
