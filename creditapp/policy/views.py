from itertools import zip_longest

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from analysis.lending.policy import newer_rules
from creditapp.accounts.permissions import Ability, UserRequest, needs
from creditapp.policy import wording
from creditapp.policy.forms import PolicyEditor
from creditapp.policy.models import PolicyVersion
from creditapp.policy.versions import current_version, publish
from creditapp.ui.forms import posted
from creditapp.ui.refusals import refusal_shown_on


def show(request: UserRequest, number: int | None = None) -> HttpResponse:
    current = current_version()
    version = current if number is None else get_object_or_404(PolicyVersion, number=number)
    versions = list(PolicyVersion.objects.select_related("author"))
    context = {
        "version": version,
        "current": current,
        "rules": [
            (setting.rule.name, wording.limit_of(setting), setting, wording.TONES[setting.outcome])
            for setting in version.policy.rules
        ],
        "new_rules": [(one.rule.name, wording.limit_of(one), one.outcome) for one in newer_rules(current.policy)],
        "new_setting": wording.LIMITS_ON_EXPOSURE if current.limits_on_exposure is None else None,
        "groups": [
            (_("Approval"), wording.approval_settings(version)),
            (_("Stresses"), wording.stress_settings(version)),
            (_("Exceptions and covenants"), wording.allowance_settings(version)),
            (_("Haircuts on collateral"), wording.haircut_settings(version)),
        ],
        "history": [
            (newer, wording.differences(older, newer) if older else [])
            for newer, older in zip_longest(versions, versions[1:])
        ],
    }
    return render(request, "policy/version.html", context)


@needs(Ability.ADMINISTER)
def edit(request: UserRequest) -> HttpResponse:
    editor = PolicyEditor(posted(request), current_version(), with_new_rules="new_rules" in request.GET)
    if editor.is_valid():
        with refusal_shown_on(editor.approval):
            version = publish(request.user, editor.policy(), **editor.approval.cleaned_data)
            messages.success(request, _("Version %(number)s is now in force.") % {"number": version.number})
            return redirect("policy:current")
    return render(request, "policy/edit.html", {"editor": editor})
