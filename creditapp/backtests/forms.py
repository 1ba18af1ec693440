from django import forms
from django.utils.translation import gettext_lazy as _

from creditapp.portfolio.uploads import TableField


class TrialForm(forms.Form):
    table = TableField()
    sample = forms.CharField(
        label=_("Who the companies are"),
        help_text=_("Such as “our borrowers 2018–2024, in default within a year”. Shown beside every grade."),
        max_length=160,
    )
    is_czech = forms.BooleanField(label=_("They are Czech companies"), required=False)
    fits = forms.BooleanField(
        label=_("Also fit a new scorecard"),
        help_text=_("It is fitted to seven tenths of the companies and tested on the rest."),
        required=False,
    )
