"""Changing a filing's unit, currency, scope and periods."""

from collections.abc import Iterator
from dataclasses import replace

from django.db import transaction
from django.utils.translation import gettext_lazy as _

from analysis.statements import CROWNS, MILLIONS, THOUSANDS, Filing, Period, PeriodKind, Scope
from analysis.statements.series import months_text
from analysis.text import Text, day, joined
from creditapp.accounts.models import User
from creditapp.accounts.permissions import Ability, require
from creditapp.companies.changes import figures_changed
from creditapp.companies.models import Company
from creditapp.filings.corrections import CorrectionEntry, current, record_changes
from creditapp.filings.entry_rules import check_period_order
from creditapp.filings.models import StoredFiling
from creditapp.ui.refusals import Conflict, Refused

UNITS = {
    CROWNS: Text("Whole units", "Celé jednotky měny"),
    THOUSANDS: Text("Thousands", "Tisíce"),
    MILLIONS: Text("Millions", "Miliony"),
}
# Reading a file again knows from these words in the log what a person has set, so their English stays.
UNIT, CURRENCY, PERIOD = Text("Unit", "Jednotky"), Text("Currency", "Měna"), Text("Period", "Období")
SCOPE = Text("Whose statements", "Čí výkazy")
NOT_STATED = Text("not stated", "neuvedeno")
NEVER_CLOSED = _("A trial balance is never a closed period; add the annual statements instead.")
CHANGED_MEANWHILE = _("Somebody changed these details while you were editing them; reload the page to see theirs.")


def details_of(filing: Filing) -> str:
    """What an editor saw, to be compared when they save."""
    periods = [f"{period.end}/{period.months}/{period.kind}" for period in filing.periods]
    return " ".join(map(str, [filing.unit, filing.currency, filing.scope, *periods]))


@transaction.atomic
def correct_details(
    by: User,
    stored: StoredFiling,
    *,
    seen: str,
    unit: int,
    currency: str,
    periods: tuple[Period, ...],
    scope: Scope | None = None,
) -> None:
    require(by, Ability.PREPARE)
    company, stored = current(stored)
    filing = stored.load()
    if details_of(filing) != seen:
        raise Conflict(CHANGED_MEANWHILE)
    if filing.is_trial_balance and any(period.kind is not PeriodKind.INTERIM for period in periods):
        raise Refused(NEVER_CLOSED)
    changed = replace(filing, unit=unit, currency=currency, periods=periods, scope=scope or filing.scope)
    if change_details(by, company, stored, changed):
        figures_changed(company)


def change_details(by: User, company: Company, stored: StoredFiling, changed: Filing) -> bool:
    filing = stored.load_heading()
    if [period.end for period in filing.periods] != [period.end for period in changed.periods]:
        check_period_order(changed.periods)
    changes = list(_changes(filing, changed))
    if changes:
        stored.store(changed)
        record_changes(by, company, stored, changes)
    return bool(changes)


def _changes(before: Filing, after: Filing) -> Iterator[CorrectionEntry]:
    if before.unit != after.unit:
        old_unit, new_unit = (UNITS.get(filing.unit or 0, NOT_STATED) for filing in (before, after))
        yield CorrectionEntry(None, UNIT, old_unit, new_unit)
    if before.currency != after.currency:
        yield CorrectionEntry(None, CURRENCY, Text.same(before.currency), Text.same(after.currency))
    if before.scope != after.scope:
        yield CorrectionEntry(None, SCOPE, before.scope.label, after.scope.label)
    for old, new in zip(before.periods, after.periods, strict=True):
        if old != new:
            yield CorrectionEntry(new.end, PERIOD, period_in_words(old), period_in_words(new))


def period_in_words(period: Period) -> Text:
    end = day(period.end) if period.end else NOT_STATED
    months = months_text(period.months) if period.months else None
    return joined(filter(None, [end, months, period.kind.label if period.kind else None]))
