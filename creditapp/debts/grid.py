"""The register as one grid of text cells, which takes what a spreadsheet would hold."""

import calendar
import re
from contextlib import suppress
from datetime import date
from decimal import Decimal
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from analysis.lending import DebtKind, ExistingDebt
from analysis.peers.spelling import folded
from analysis.statements import THOUSANDS
from creditapp.debts.changes import MOST_DEBTS, TOO_MANY, NewList
from creditapp.debts.history import COLUMNS, PRINCIPAL_DUE
from creditapp.debts.register import Register, RegisterEntry
from creditapp.ui.forms import NumberField
from creditapp.ui.record_forms import PercentField, RecordForm, values_of

EMPTY_ROWS = 3
# What people write in a cell that does not apply.
NOTHING = re.compile(r"\s*([-–—x]|n/a)?\s*", re.IGNORECASE)
CROWNS = re.compile(r"kč|czk|,-$", re.IGNORECASE)
TOTAL = re.compile(r"\b(celkem|total|soucet|mezisoucet|suma)\b")
# The first that matches wins: a "revolving loan" is a line.
KIND_WORDS = {
    DebtKind.CREDIT_LINE: r"kontok|\bktk\b|revolv|ramec|ramc|overdraft|line\b|fa[ck]toring",
    DebtKind.LEASE: r"leas",
    DebtKind.OWNER_LOAN: r"spolecnik|vlastnik|akcionar|skupin|matersk|owner|shareholder|group|parent",
    DebtKind.TERM_LOAN: r"uver|pujck|dluhopis|hypot|investic|splatk|terminov|loan|bond|mortgage",
}
KIND_NAMES = {
    DebtKind.TERM_LOAN: pgettext_lazy("kind of debt", "loan"),
    DebtKind.CREDIT_LINE: pgettext_lazy("kind of debt", "overdraft or revolving"),
    DebtKind.LEASE: pgettext_lazy("kind of debt", "lease"),
    DebtKind.OWNER_LOAN: pgettext_lazy("kind of debt", "from an owner or the group"),
}
DATE = re.compile(
    r"(?:(?:(?P<day>\d\d?)\s*[./]\s*)?(?P<month>\d\d?)\s*[./]\s*)?(?P<year>\d{4})|(?P<iso>\d{4}-\d\d-\d\d)", re.ASCII
)
# No loan costs this little a year, but a spreadsheet holds 5 % as 0.05.
LEAST_USUAL_RATE = Decimal("0.003")
AMOUNTS = ("balance", "limit", "yearly_principal", "reported_balance")


class AmountCell(NumberField):
    def to_python(self, value: Any) -> Decimal | None:  # type: ignore[override]
        return None if NOTHING.fullmatch(value or "") else super().to_python(CROWNS.sub("", value.strip()))


class RateCell(PercentField):
    def prepare_value(self, value: Any) -> Any:
        return f"{super().prepare_value(value)} %" if isinstance(value, Decimal) else value

    def to_python(self, value: Any) -> Decimal | None:  # type: ignore[override]
        if NOTHING.fullmatch(value or ""):
            return None
        if re.search(r"bor\b|\+", value, re.IGNORECASE):
            raise forms.ValidationError(_("Enter today's whole rate, with the reference rate added."))
        rate = super().to_python(re.sub(r"p\.\s?a\.?", "", value))
        if rate and 0 < rate < LEAST_USUAL_RATE and "%" not in value:
            raise forms.ValidationError(_("Enter the rate in per cent, with the sign if it is really this low."))
        return rate


class KindCell(forms.Field):
    def prepare_value(self, value: Any) -> Any:
        return KIND_NAMES.get(value, value)

    def to_python(self, value: Any) -> DebtKind | None:
        if NOTHING.fullmatch(value or ""):
            return None
        for kind, words in KIND_WORDS.items():
            if re.search(words, folded(value)):
                return kind
        raise forms.ValidationError(_("Write loan, overdraft, revolving, lease or owner."))


class MaturityCell(forms.Field):
    """A month or a year alone means its last day."""

    def prepare_value(self, value: Any) -> Any:
        return f"{value.day}. {value.month}. {value.year}" if isinstance(value, date) else value

    def to_python(self, value: Any) -> date | None:
        if NOTHING.fullmatch(value or ""):
            return None
        if found := DATE.fullmatch(value.strip()):
            with suppress(ValueError):
                if found["iso"]:
                    return date.fromisoformat(found["iso"])
                year, month = int(found["year"]), int(found["month"] or 12)
                return date(year, month, int(found["day"] or calendar.monthrange(year, month)[1]))
        raise forms.ValidationError(_("Write a date such as 31. 3. 2027, or 3/2027."))


class DebtRow(RecordForm):
    lender = forms.CharField(label=COLUMNS["lender"], max_length=200)
    kind = KindCell(label=COLUMNS["kind"], required=False)
    balance = AmountCell(label=COLUMNS["balance"])
    limit = AmountCell(label=COLUMNS["limit"], required=False)
    rate = RateCell(label=COLUMNS["rate"], required=False)
    yearly_principal = AmountCell(label=COLUMNS["yearly_principal"], required=False)
    maturity = MaturityCell(label=COLUMNS["maturity"], required=False)
    reported_balance = AmountCell(label=COLUMNS["reported_balance"], required=False)
    overdue = forms.BooleanField(label=COLUMNS["overdue"], required=False)
    in_costs = forms.BooleanField(label=COLUMNS["in_costs"], required=False)
    subordinated = forms.BooleanField(label=COLUMNS["subordinated"], required=False)
    entry = forms.IntegerField(required=False, widget=forms.HiddenInput)

    def __init__(self, data: QueryDict | None, index: int | str, unit: int, entry: RegisterEntry | None = None) -> None:
        initial = None
        if entry:
            values = values_of(entry.debt)
            values["yearly_principal"] = entry.debt.yearly_principal or None
            amounts = {name: values[name] / unit for name in AMOUNTS if values[name] is not None}
            initial = values | amounts | {"entry": entry.id}
        super().__init__(data, prefix=f"debt-{index}", initial=initial)
        self.unit, self.reference = unit, entry.reference if entry else ""

    def cells(self) -> list[forms.BoundField]:
        return self.visible_fields()

    def is_blank(self) -> bool:
        return not any(str(cell.data or "").strip() for cell in self.cells())

    def clean_lender(self) -> str:
        lender: str = self.cleaned_data["lender"]
        if TOTAL.search(folded(lender)) and not self.data.get(self.add_prefix("kind")):
            raise forms.ValidationError(_("This looks like a total, which would count the debts twice. Remove it."))
        return lender

    def clean_limit(self) -> Decimal | None:
        limit: Decimal | None = self.cleaned_data["limit"]
        if limit and self.cleaned_data.get("kind", "") is None:
            self.add_error("kind", _("A row with a limit must say whether it is a line or a loan."))
        return limit

    def build(self, values: dict[str, Any]) -> ExistingDebt:
        values.pop("entry", None)
        amounts = {name: values[name] * self.unit for name in AMOUNTS if name in values}
        values.setdefault("kind", DebtKind.TERM_LOAN)
        return ExistingDebt(**values | amounts)


class DebtGrid(RecordForm):
    """Its record is a NewList. A row that is emptied is removed."""

    version = forms.IntegerField(widget=forms.HiddenInput)
    unit = forms.TypedChoiceField(
        label=_("All amounts here are in"),
        choices=[(1, _("crowns")), (THOUSANDS, _("thousands of crowns"))],
        coerce=int,
    )
    principal_due = AmountCell(
        label=PRINCIPAL_DUE,
        required=False,
        help_text=_("As the notes state it. It is spread over the loans that give no principal of their own."),
    )
    has_no_others = forms.BooleanField(label=_("The company has no loans or leases from others"), required=False)

    def __init__(self, data: QueryDict | None, register: Register) -> None:
        head, self.period_end = register.head, register.period_end
        unit = THOUSANDS if head.in_thousands else 1
        self.has_others = not all(entry.reference for entry in register.entries)
        initial = {
            "version": head.version,
            "unit": unit,
            "principal_due": head.principal_due and head.principal_due / unit,
            "has_no_others": head.is_listed and not self.has_others,
        }
        super().__init__(data, initial=initial)
        if data is None:
            self.rows = [DebtRow(None, index, unit, entry) for index, entry in enumerate(register.entries)]
            first_free = len(self.rows)
        else:
            unit = THOUSANDS if data.get("unit") == str(THOUSANDS) else 1
            indices = sorted({int(found[1]) for name in data if (found := re.match(r"debt-([0-9]{1,6})-", name))})
            self.rows = [row for index in indices if not (row := DebtRow(data, index, unit)).is_blank()]
            first_free = max(indices, default=-1) + 1
        self.next_index = first_free + EMPTY_ROWS
        self.empty_rows = [DebtRow(None, index, unit) for index in range(first_free, self.next_index)]
        self.template_row = DebtRow(None, "new", unit)

    def clean(self) -> None:
        if len(self.rows) > MOST_DEBTS:
            raise forms.ValidationError(TOO_MANY % {"count": MOST_DEBTS})
        if [row for row in self.rows if not row.is_valid()]:
            raise forms.ValidationError(_("Nothing was saved. Correct the marked cells."))
        super().clean()

    def build(self, values: dict[str, Any]) -> NewList:
        unit, due = values["unit"], values.get("principal_due")
        return NewList(
            [(row.cleaned_data["entry"], row.record) for row in self.rows],
            self.period_end,
            has_no_others=values["has_no_others"],
            principal_due=None if due is None else due * unit,
            in_thousands=unit == THOUSANDS,
        )
