"""The two pages: tokens, and the schema to browse."""

from django import forms
from django.conf import settings
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_POST

from creditapp.accounts.permissions import UserRequest
from creditapp.api.models import Token
from creditapp.api.tokens import issue_token, revoke_token, tokens_shown_to
from creditapp.ui.forms import DayField, posted
from creditapp.ui.refusals import refusal_shown_on


class TokenForm(forms.Form):
    name = forms.CharField(label=gettext_lazy("Which program is it for?"), max_length=100)
    expires_on = DayField(
        label=gettext_lazy("Valid until"), required=False, help_text=gettext_lazy("Leave empty for no expiry.")
    )


def tokens(request: UserRequest) -> HttpResponse:
    """The secret is in this one answer only: a redirect would have to keep it in the session."""
    form, secret = TokenForm(posted(request)), None
    if form.is_valid():
        with refusal_shown_on(form):
            form, secret = TokenForm(), issue_token(request.user, **form.cleaned_data)
    context = {
        "form": form,
        "secret": secret,
        "tokens": tokens_shown_to(request.user),
        "limit": settings.API_REQUESTS_PER_MINUTE,
    }
    return render(request, "api/tokens.html", context)


@require_POST
def revoke(request: UserRequest, token_id: int) -> HttpResponse:
    token = get_object_or_404(Token, pk=token_id)
    revoke_token(request.user, token)
    messages.success(request, _("The token %(name)s no longer works.") % {"name": token.name})
    return redirect("api:tokens")


def reference(request: UserRequest) -> HttpResponse:
    return render(request, "api/reference.html")
