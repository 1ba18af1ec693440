"""Changing a filing's unit, currency and periods."""

from collections.abc import Iterator
from dataclasses import replace

from django.db import transaction
from django.utils.translation import gettext_lazy as _

from analysis.statements import CROWNS, MILLIONS, THOUSANDS, Filing, Period
from analysis.text import Text, counted, day, joined
from creditapp.accounts.models import User
from creditapp.accounts.permissions import Ability, require
from creditapp.companies.changes import figures_changed
from creditapp.companies.models import Company
from creditapp.filings.corrections import CorrectionEntry, current, record_changes
from creditapp.filings.models import StoredFiling
from creditapp.ui.refusals import Conflict

UNITS = {
    CROWNS: Text("Whole units", "Celé jednotky měny"),
    THOUSANDS: Text("Thousands", "Tisíce"),
    MILLIONS: Text("Millions", "Miliony"),
}
NOT_STATED = Text("not stated", "neuvedeno")
CHANGED_MEANWHILE = _("Somebody changed these details while you were editing them; reload the page to see theirs.")


def details_of(filing: Filing) -> str:
    """What an editor saw, to be compared when they save."""
    return " ".join(map(str, [filing.unit, filing.currency, *(f"{p.end}/{p.months}" for p in filing.periods)]))


@transaction.atomic
def correct_details(
    by: User, stored: StoredFiling, *, seen: str, unit: int, currency: str, periods: tuple[Period, ...]
) -> None:
    require(by, Ability.PREPARE)
    company, stored = current(stored)
    filing = stored.load()
    if details_of(filing) != seen:
        raise Conflict(CHANGED_MEANWHILE)
    if change_details(by, company, stored, replace(filing, unit=unit, currency=currency, periods=periods)):
        figures_changed(company)


def change_details(by: User, company: Company, stored: StoredFiling, changed: Filing) -> bool:
    changes = list(_changes(stored.load(), changed))
    if changes:
        stored.store(changed)
        record_changes(by, company, stored, changes)
    return bool(changes)


def _changes(before: Filing, after: Filing) -> Iterator[CorrectionEntry]:
    if before.unit != after.unit:
        old_unit, new_unit = (UNITS.get(filing.unit or 0, NOT_STATED) for filing in (before, after))
        yield CorrectionEntry(None, Text("Unit", "Jednotky"), old_unit, new_unit)
    if before.currency != after.currency:
        yield CorrectionEntry(None, Text("Currency", "Měna"), Text.same(before.currency), Text.same(after.currency))
    for old, new in zip(before.periods, after.periods, strict=True):
        if old != new:
            yield CorrectionEntry(new.end, Text("Period", "Období"), _period(old), _period(new))


def _period(period: Period) -> Text:
    end = day(period.end) if period.end else NOT_STATED
    if period.months is None:
        return end
    return joined([end, counted(period.months, ("month", "months"), ("měsíc", "měsíce", "měsíců"))])
