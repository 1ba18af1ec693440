from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from creditapp.accounts.permissions import Ability, UserRequest, needs
from creditapp.demo.report import upload_sample_files
from creditapp.demo.samples import add_sample_companies


@require_POST
@needs(Ability.PREPARE)
def load_samples(request: UserRequest) -> HttpResponse:
    add_sample_companies(request.user)
    messages.success(request, _("The sample companies are loaded. Open one to read its analysis."))
    return redirect("portfolio:list")


@require_POST
@needs(Ability.PREPARE)
def read_report(request: UserRequest) -> HttpResponse:
    return redirect(upload_sample_files(request.user))
