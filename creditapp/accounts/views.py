from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.contrib.auth.forms import PasswordChangeForm
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from analysis.text import Text
from creditapp.accounts.forms import UserForm
from creditapp.accounts.models import User
from creditapp.accounts.permissions import Ability, UserRequest, needs
from creditapp.accounts.users import save_user
from creditapp.audit.trail import record
from creditapp.ui.forms import posted, refusal_shown_on


def change_password(request: UserRequest) -> HttpResponse:
    form = PasswordChangeForm(request.user, posted(request))
    form.fields["new_password1"].help_text = _("At least 12 characters, and not a common password.")
    if form.is_valid():
        update_session_auth_hash(request, form.save())
        record(request.user, "user.password_changed", Text("Changed their password", "Změna vlastního hesla"))
        messages.success(request, _("Your password has been changed."))
        return redirect("/")
    return render(request, "accounts/password.html", {"form": form})


@needs(Ability.ADMINISTER)
def user_list(request: UserRequest) -> HttpResponse:
    return render(request, "accounts/users.html", {"people": User.objects.order_by("-is_active", "username")})


@needs(Ability.ADMINISTER)
def edit_user(request: UserRequest, user_id: int | None = None) -> HttpResponse:
    person = get_object_or_404(User, pk=user_id) if user_id else None
    form = UserForm(posted(request), instance=person)
    if form.is_valid():
        with refusal_shown_on(form):
            save_user(request.user, form.save(commit=False), form.cleaned_data["new_password"])
            messages.success(request, _("The user has been saved."))
            return redirect("accounts:users")
    return render(request, "accounts/user.html", {"form": form, "person": person})
