"""A change of the register, as the history shows it."""

from collections.abc import Iterator

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from analysis.lending import ExistingDebt
from analysis.lending.units import crowns
from analysis.text import Text
from creditapp.audit.changes import Change, as_percent, differences, in_words
from creditapp.debts.register import Register
from creditapp.ui.record_forms import values_of

COLUMNS = {
    "lender": _("Lender"),
    "kind": _("Kind"),
    "balance": _("Owed today"),
    "limit": _("Limit of a line"),
    "rate": _("Rate a year"),
    "yearly_principal": _("Principal a year"),
    "maturity": _("Maturity"),
    "reported_balance": _("In the balance sheet, if different"),
    "overdue": pgettext_lazy("debt", "Overdue"),
    "in_costs": _("Lease paid in costs"),
    "subordinated": pgettext_lazy("debt", "Subordinated"),
}
PRINCIPAL_DUE = _("Principal due within a year, in total")
_OF_THE_WHOLE = {
    "is_listed": _("Debts are listed"),
    "principal_due": PRINCIPAL_DUE,
    "period_end": _("Held against the balance sheet at"),
}


def state_of(register: Register) -> dict[str, object]:
    whole = {name: getattr(register.head, name) for name in _OF_THE_WHOLE}
    return whole | {"debts": {entry.id: entry.debt for entry in register.entries}}


def changes_between(before: Register, after: Register) -> Iterator[Change]:
    yield from differences(state_of(before), state_of(after), _OF_THE_WHOLE)
    old, new = ({entry.id: entry.debt for entry in register.entries} for register in (before, after))
    for key, debt in (old | new).items():
        if key in old and key in new:
            for change in differences(_cells(old[key]), _cells(debt), COLUMNS):
                what = Text.same("{lender}, {column}").format(lender=debt.lender, column=in_words(change.what))
                yield Change(what, change.before, change.after)
        else:
            owed = crowns(debt.balance)
            yield Change(Text.same(debt.lender), owed if key in old else None, owed if key in new else None)


def _cells(debt: ExistingDebt) -> dict[str, object]:
    return values_of(debt) | {"rate": as_percent(debt.rate)}
