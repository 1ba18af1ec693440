from dataclasses import fields
from decimal import Decimal
from typing import Any

from django import forms
from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy as _

from analysis.lending import AssetClass, DebtorFacts, Haircuts, InsolvencyStatus, RecoveryAssumptions, Stage
from analysis.lending.insolvency.recovery import Recovery
from analysis.lending.loans import require_date
from creditapp.ui.forms import DayField, NumberField
from creditapp.ui.record_forms import PercentField, RecordForm, choice_of, values_of

ROUTES = {"bankruptcy": _("Bankruptcy"), "reorganisation": _("Reorganisation")}
HAIRCUTS: dict[str, Any] = {**dict(AssetClass.choices()), "costs": _("Costs of the proceedings, out of the proceeds")}


class StatusForm(RecordForm):
    stage = choice_of(Stage, _("Stage"))
    since = DayField(label=_("In this stage since"), required=False)
    checked_on = DayField(
        label=_("I checked the insolvency register on"), required=False, help_text=_("Leave empty if you did not.")
    )
    case_number = forms.CharField(label=_("Case number"), required=False, max_length=60)
    note = forms.CharField(label=_("Note"), required=False, max_length=2000, widget=forms.Textarea({"rows": 2}))

    def build(self, values: dict[str, Any]) -> InsolvencyStatus:
        return InsolvencyStatus(values["stage"], values.get("since"), values.get("checked_on"))


class DebtorForm(RecordForm):
    law_on = DayField(label=_("Date of the petition"), required=False, help_text=_("Empty means today."))
    secured_support = PercentField(label=_("Secured claims backing a plan (%)"), required=False)
    unsecured_support = PercentField(label=_("Unsecured claims backing a plan (%)"), required=False)
    trades_on_exchange = forms.BooleanField(label=_("Securities dealer or commodity-exchange trader"), required=False)

    def build(self, values: dict[str, Any]) -> DebtorFacts:
        require_date("law_on", values.get("law_on"))
        return DebtorFacts(**{name: value for name, value in values.items() if name != "law_on"})


class HaircutField(PercentField):
    def validate(self, value: Any) -> None:
        super().validate(value)
        if not 0 <= value <= 1:
            raise forms.ValidationError(_("Enter a percentage from 0 to 100."), "range")


class RecoveryForm(RecordForm):
    secured_claims = NumberField(
        label=_("Secured claims"),
        required=False,
        help_text=_("In whole units, not thousands. Empty means all financial debt."),
    )
    priority_claims = NumberField(
        label=_("Priority claims"), required=False, help_text=_("Such as wages, or credit under § 357.")
    )
    pledged = forms.TypedMultipleChoiceField(
        label=_("Pledged to secured creditors"),
        choices=AssetClass.choices(),
        coerce=AssetClass,
        required=False,
        widget=forms.CheckboxSelectMultiple,
    )

    def __init__(self, data: Any, assumed: RecoveryAssumptions) -> None:
        super().__init__(data, initial=values_of(assumed))
        for route, route_name in ROUTES.items():
            for key, name in HAIRCUTS.items():
                field = HaircutField(initial=getattr(getattr(assumed, route), key))
                field.widget.attrs["aria-label"] = format_lazy("{}: {} (%)", route_name, name)
                self.fields[f"{route}_{key}"] = field

    def build(self, values: dict[str, Any]) -> RecoveryAssumptions:
        claims = {name: values[name] for name in ("secured_claims", "priority_claims") if name in values}
        bankruptcy, reorganisation = (
            Haircuts(*(values[f"{route}_{field.name}"] for field in fields(Haircuts))) for route in ROUTES
        )
        return RecoveryAssumptions(bankruptcy, reorganisation, tuple(values["pledged"]), **claims)

    def haircut_rows(self, recovery: Recovery | None) -> list[tuple[Any, Decimal | None, list[forms.BoundField]]]:
        """Each class with its book value and its field in each route."""
        book = {kind.value: value for kind, value in recovery.book_values.items()} if recovery else {}
        return [(name, book.get(key), [self[f"{route}_{key}"] for route in ROUTES]) for key, name in HAIRCUTS.items()]
