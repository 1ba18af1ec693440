from typing import Any

from django import forms
from django.contrib.auth.forms import AuthenticationForm
from django.contrib.auth.password_validation import validate_password
from django.utils.translation import gettext_lazy as _

from creditapp.accounts.logins import locked_until
from creditapp.accounts.models import User
from creditapp.accounts.second_factor import WRONG_CODE, accepts_code, has_second_factor
from creditapp.accounts.users import DETAILS, has_tokens
from creditapp.ui.forms import NumberField


class CodeField(forms.CharField):
    widget = forms.TextInput({"inputmode": "numeric", "autocomplete": "one-time-code"})


class LoginForm(AuthenticationForm):
    code = CodeField(
        label=_("One-time code"), help_text=_("Only if you have set up an authenticator app."), required=False
    )

    def clean(self) -> dict[str, Any]:
        cleaned = super().clean()
        user = self.get_user()
        if user and has_second_factor(user) and not accepts_code(user, cleaned.get("code", "")):
            self.add_error("code", str(WRONG_CODE))
        return cleaned


class CodeForm(forms.Form):
    code = CodeField(label=_("One-time code"))


class RevokeTokensField(forms.BooleanField):
    def __init__(self) -> None:
        help_text = _("A new password does not stop them. Revoke them if somebody else may have known the old one.")
        super().__init__(label=_("Revoke the API tokens"), help_text=help_text, required=False)


class UserForm(forms.ModelForm):  # type: ignore[type-arg]
    approval_limit = NumberField(
        label=_("Approval limit (CZK)"),
        help_text=_("The most that this person may approve for a client and its group. Leave empty for no limit."),
        required=False,
        min_value=0,
        max_digits=16,
        decimal_places=2,
    )
    new_password = forms.CharField(
        label=_("New password"),
        help_text=_("At least 12 characters. Setting one also lifts a lock after failed logins."),
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "new-password"}),
    )
    remove_second_factor = forms.BooleanField(label=_("Remove the authenticator app"), required=False)
    revoke_tokens = RevokeTokensField()
    unlock = forms.BooleanField(label=_("Lift the lock after failed logins"), required=False)

    class Meta:
        model = User
        fields = DETAILS
        help_texts = {
            "username": "",
            "is_active": _("Switch off instead of deleting: the person's history stays, and their API tokens end."),
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["new_password"].required = self.instance.pk is None
        if self.instance.pk is None or not has_second_factor(self.instance):
            del self.fields["remove_second_factor"]
        if self.instance.pk is None or not has_tokens(self.instance):
            del self.fields["revoke_tokens"]
        if self.instance.pk is None or not locked_until(self.instance.username):
            del self.fields["unlock"]

    def clean_new_password(self) -> str:
        password: str = self.cleaned_data["new_password"]
        if password:
            validate_password(password)
        return password
