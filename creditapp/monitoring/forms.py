from django import forms
from django.utils.translation import gettext_lazy as _

from creditapp.monitoring.models import Response


class ResponseForm(forms.Form):
    measure = forms.TypedChoiceField(
        label=_("Measure taken"), choices=[("", "–"), *Response.Measure.choices], coerce=Response.Measure
    )
    note = forms.CharField(label=_("What was done and why"), max_length=4000, widget=forms.Textarea({"rows": 3}))
    closes = forms.BooleanField(label=_("Take it off the watch list"), required=False)
