"""A trial balance account by account."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from django import forms
from django.contrib import messages
from django.db import transaction
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST

from analysis.reading.trial_balances.ledger import account_number
from analysis.statements import CellRef, FilingRow, Statement, prove
from analysis.statements.accounts import LINES, Ambiguity, chart_account, lines_for
from analysis.statements.trial_balances import ACCOUNT_QUERY, BALANCE, balance_of, sides
from analysis.text import Text
from creditapp.accounts.permissions import Ability, UserRequest, may, needs
from creditapp.filings.access import filings_for
from creditapp.filings.accounts import correct_account, line_label, place_accounts
from creditapp.filings.cell_names import cell_name
from creditapp.filings.corrections import save_edits
from creditapp.filings.edits import LARGEST_AMOUNT, FigureEdit
from creditapp.filings.statements import FilingSet, filing_set_with
from creditapp.filings.summaries import unit_name
from creditapp.ui.forms import NumberField, posted
from creditapp.ui.refusals import refusal_shown_on


@dataclass(frozen=True, slots=True)
class ShownAccount:
    index: int
    row: FilingRow
    line: Text | None
    ambiguity: Ambiguity | None
    options: list[tuple[str, Text]]  # the lines to choose between at a glance
    is_settled: bool
    is_asked: bool
    unverified_reason: Text | None

    @property
    def name(self) -> str:
        return cell_name(self.index, BALANCE)

    @property
    def debit(self) -> Decimal | None:
        return balance if (balance := balance_of(self.row)) > 0 else None

    @property
    def credit(self) -> Decimal | None:
        return -balance if (balance := balance_of(self.row)) < 0 else None


class AccountForm(forms.Form):
    version = forms.IntegerField(widget=forms.HiddenInput)
    number = forms.CharField(label=_("Account number"), max_length=20)
    name = forms.CharField(label=_("Account name"), max_length=200, required=False)
    balance = NumberField(
        label=_("Closing balance"),
        help_text=_("A credit balance has a minus."),
        min_value=-LARGEST_AMOUNT,
        max_value=LARGEST_AMOUNT,
    )
    line = forms.ChoiceField(
        label=_("Line"), required=False, help_text=_("It holds for every trial balance of this company.")
    )

    def __init__(self, data: Any, initial: dict[str, Any]) -> None:
        super().__init__(data, initial=initial)
        if not initial.get("can_be_placed"):
            del self.fields["line"]
            return
        lines = lines_for(initial["number"])
        groups = [(str(s.label), [(e.key, line_label(e.key)) for e in lines if e.statement is s]) for s in Statement]
        usual = [("", gettext("By the chart of accounts"))]
        self.fields["line"].choices = usual + [group for group in groups if group[1]]  # type: ignore[attr-defined]

    def clean_number(self) -> str:
        if number := account_number(self.cleaned_data["number"]):
            return number
        raise forms.ValidationError(_("An account number begins with three digits, such as 311 or 311.100."))


def _trial_balance(request: UserRequest, filing_id: int) -> tuple[FilingSet, int]:
    stored = get_object_or_404(filings_for(request.user), pk=filing_id)
    if stored.document.owner is None:
        raise Http404
    return filing_set_with(stored)


def accounts(request: UserRequest, filing_id: int) -> HttpResponse:
    filing_set, index = _trial_balance(request, filing_id)
    stored, filing = filing_set.stored[index], filing_set.dated(index)
    if not filing.is_trial_balance:
        return redirect(stored)
    proof, asked = prove(filing), {query.key for query in filing_set.statements.queries}
    shown = []
    for position, row in enumerate(filing.rows):
        account = chart_account(row.marker, row.label) if row.line else None
        is_asked = f"{ACCOUNT_QUERY}:{row.marker}" in asked
        has_choice = account and row.line and not LINES[row.line].terms and (account.other_lines or is_asked)
        keys = (account.line, *account.other_lines, str(row.line)) if account and has_choice else ()
        shown.append(
            ShownAccount(
                position,
                row,
                line_label(row.line) if row.line else None,
                account.ambiguity if account else None,
                [(key, line_label(key)) for key in dict.fromkeys(keys)],
                row.marker in filing_set.placements,
                is_asked,
                proof.unverified.get(CellRef(position, BALANCE)),
            )
        )
    is_in_use = stored.document.company_id is not None
    context = {
        "company": filing_set.company,
        "stored": stored,
        "period": filing.periods[0],
        "unit": unit_name(filing),
        "is_in_use": is_in_use,
        "can_edit": is_in_use and may(request.user, Ability.PREPARE),
        "sides": sides(filing),
        "findings": (*filing.findings, *proof.findings),
        "accounts": shown,
        "has_unverified": bool(proof.unverified),
        "corrections": stored.corrections.select_related("by"),
    }
    return render(request, "filings/accounts.html", context)


@require_POST
@needs(Ability.PREPARE)
def settle(request: UserRequest, filing_id: int) -> HttpResponse:
    """Takes the lines that the analyst changed, and those that were asked about."""
    filing_set, index = _trial_balance(request, filing_id)
    stored, filing, sent = filing_set.stored[index], filing_set.filings[index], request.POST
    lines = {
        row.marker: line
        for position, row in enumerate(filing.rows)
        if (line := sent.get(f"line_{position}")) and line != sent.get(f"seen_{position}")
    }
    with refusal_shown_on(request), transaction.atomic():
        place_accounts(request.user, filing_set.company, lines)
        if "confirm" in sent and sent["confirm"] == str(stored.version):
            values = {ref: filing.cell(ref).value for ref in prove(filing).unverified}
            save_edits(request.user, stored, [FigureEdit(*ref, value, value) for ref, value in values.items()])
        messages.success(request, gettext("Saved the changes to %(name)s.") % {"name": stored})
    return redirect("filings:accounts", stored.pk)


@needs(Ability.PREPARE)
def account(request: UserRequest, filing_id: int) -> HttpResponse:
    """The account in the row that the address names, or a new one."""
    filing_set, index = _trial_balance(request, filing_id)
    stored, filing = filing_set.stored[index], filing_set.filings[index]
    if not filing.is_trial_balance:
        return redirect(stored)
    position = next((at for at in range(len(filing.rows)) if str(at) == request.GET.get("row")), None)
    row, initial = None if position is None else filing.rows[position], dict[str, Any](version=stored.version)
    if row:
        initial |= {"number": row.marker, "name": row.label, "balance": balance_of(row), "can_be_placed": row.line}
        initial["line"] = filing_set.placements.get(row.marker, "")
    form = AccountForm(posted(request), initial)
    if form.is_valid():
        with refusal_shown_on(form), transaction.atomic():
            line = form.cleaned_data.pop("line", "")
            correct_account(request.user, stored, position, **form.cleaned_data)
            if "line" in form.changed_data:
                place_accounts(request.user, filing_set.company, {form.cleaned_data["number"]: line or None})
            return redirect("filings:accounts", stored.pk)
    has_picture = row and stored.document.has_pages and row.cells[BALANCE].source.box
    cell = cell_name(position, BALANCE) if has_picture and position is not None else ""
    return render(request, "filings/account.html", {"form": form, "stored": stored, "row": row, "cell": cell})
