from collections import Counter
from typing import Any

from django.conf import settings
from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.contrib.auth import views as auth_views
from django.contrib.auth.forms import PasswordChangeForm
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from analysis.text import Text
from creditapp.accounts.forms import CodeForm, LoginForm, RevokeTokensField, UserForm
from creditapp.accounts.logins import locked_until, locks, record_failure, record_login, record_logout
from creditapp.accounts.models import User
from creditapp.accounts.permissions import Ability, UserRequest, needs
from creditapp.accounts.second_factor import (
    enrolment_of,
    has_second_factor,
    remove_second_factor,
    switch_off,
    switch_on,
)
from creditapp.accounts.users import caseless, has_tokens, revoke_tokens, save_user
from creditapp.audit.trail import record
from creditapp.ui.forms import posted
from creditapp.ui.refusals import refusal_shown_on
from creditapp.ui.stale_forms import guarded


class LoginView(auth_views.LoginView):
    template_name = "accounts/login.html"
    form_class = LoginForm

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(has_single_sign_on=bool(settings.OIDC_RP_CLIENT_ID), **kwargs)

    def post(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        """Tries during a lock-out are not recorded, or anybody could fill the trail."""
        form = self.get_form()
        username = (form.fields["username"].to_python(request.POST.get("username")) or "").replace("\0", "")
        was_locked = locked_until(username)
        if form.is_valid():
            record_login(form.get_user())
            return self.form_valid(form)
        if not was_locked and "password" in form.cleaned_data:
            record_failure(username)
        return self.form_invalid(form)


class LogoutView(auth_views.LogoutView):
    def post(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        if isinstance(request.user, User):
            record_logout(request.user)
        return super().post(request, *args, **kwargs)


def second_factor(request: UserRequest) -> HttpResponse:
    is_on = has_second_factor(request.user)
    form = CodeForm(posted(request))
    if form.is_valid():
        with refusal_shown_on(form, "code"):
            (switch_off if is_on else switch_on)(request.user, form.cleaned_data["code"])
            return redirect("accounts:second_factor")
    enrolment = None if is_on else enrolment_of(request.user)
    return render(request, "accounts/second_factor.html", {"form": form, "enrolment": enrolment})


def change_password(request: UserRequest) -> HttpResponse:
    form = PasswordChangeForm(request.user, posted(request))
    form.fields["new_password1"].help_text = _("At least 12 characters, and not a common password.")
    if has_tokens(request.user):
        form.fields["revoke_tokens"] = RevokeTokensField()
    if form.is_valid():
        if form.cleaned_data.get("revoke_tokens"):
            revoke_tokens(request.user, request.user)
        update_session_auth_hash(request, form.save())
        record(request.user, "user.password_changed", Text("Changed their password", "Změna vlastního hesla"))
        messages.success(request, _("Your password has been changed."))
        return redirect("/")
    return render(request, "accounts/password.html", {"form": form})


@needs(Ability.ADMINISTER)
def user_list(request: UserRequest) -> HttpResponse:
    people, locked = list(User.objects.order_by("-is_active", "username")), locks()
    addresses = Counter(caseless(person.email) for person in people if person.email)
    rows = [(person, locked.get(person.username), addresses[caseless(person.email)] > 1) for person in people]
    return render(request, "accounts/users.html", {"rows": rows})


@needs(Ability.ADMINISTER)
def edit_user(request: UserRequest, user_id: int | None = None) -> HttpResponse:
    person = get_object_or_404(User, pk=user_id) if user_id else None
    form = guarded(UserForm(posted(request), instance=person))
    if form.is_valid():
        with refusal_shown_on(form):
            given = form.cleaned_data
            save_user(request.user, form.save(commit=False), given["new_password"], unlock=given.get("unlock", False))
            if given.get("revoke_tokens"):
                revoke_tokens(request.user, form.instance)
            if given.get("remove_second_factor"):
                remove_second_factor(request.user, form.instance)
            messages.success(request, _("The user has been saved."))
            return redirect("accounts:users")
    return render(request, "accounts/user.html", {"form": form, "person": person})
