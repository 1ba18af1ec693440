"""Linking companies as a group of connected clients, or as guarantor and borrower."""

from collections.abc import Iterable
from decimal import Decimal

from django.db import transaction
from django.utils.translation import gettext_lazy as _

from analysis.lending.records import require_amounts
from analysis.lending.units import crowns
from analysis.text import Text
from creditapp.accounts.models import User
from creditapp.accounts.permissions import Ability, require
from creditapp.audit.trail import record
from creditapp.companies.models import Company
from creditapp.exposure.locking import lock_exposure
from creditapp.exposure.models import Connection, connections_of, group_of
from creditapp.ui.refusals import Conflict, FieldRefused

LONGEST_NOTE = 500
ITSELF = _("Choose another company than this one.")
ALREADY = _("The two companies are already linked in this way.")
SAMPLE = _("A sample company cannot be linked with a real one.")
ONLY_GUARANTEES = _("Only a guarantee has an amount.")
NOTHING_GUARANTEED = _("Enter an amount above zero, or leave it empty for the whole debt.")
GONE = _("Somebody has already removed this link.")
_ADDED = Text("Added a link: {link}", "Přidána vazba: {link}")
_REMOVED = Text("Removed a link: {link}", "Odebrána vazba: {link}")


@transaction.atomic
def connect(
    by: User, company: Company, other: Company, kind: Connection.Kind, amount: Decimal | None = None, note: str = ""
) -> Connection:
    require(by, Ability.PREPARE)
    link = Connection(company=company, other=other, kind=kind, amount=amount, note=note.strip(), created_by=by)
    if other == company:
        raise FieldRefused("other", ITSELF)
    if other.is_sample != company.is_sample:
        raise FieldRefused("other", SAMPLE)
    if amount is not None and not link.is_guarantee:
        raise FieldRefused("amount", ONLY_GUARANTEES)
    require_amounts(link, "amount")
    if amount == 0:
        raise FieldRefused("amount", NOTHING_GUARANTEED)
    lock_exposure()
    if any(each.subject == link.subject for each in connections_of([company.pk])):
        raise FieldRefused("other", ALREADY)
    link.save()
    _log(by, "connection.added", _ADDED, link, (company.pk, other.pk))
    return link


@transaction.atomic
def disconnect(by: User, link: Connection) -> None:
    """It enters the history of the whole group, so whoever splits a group cannot then decide for any part of it."""
    require(by, Ability.PREPARE)
    lock_exposure()
    affected = {link.company_id, link.other_id} if link.is_guarantee else group_of(link.company_id)
    if not Connection.objects.filter(pk=link.pk).delete()[0]:
        raise Conflict(GONE)
    _log(by, "connection.removed", _REMOVED, link, sorted(affected))


def in_words(link: Connection) -> Text:
    if not link.is_guarantee:
        words = Text("{company} and {other} are one group", "{company} a {other} tvoří jednu skupinu")
    elif link.amount is None:
        words = Text("{other} guarantees for {company}", "{other} ručí za {company}")
    else:
        words = Text("{other} guarantees for {company} up to {amount}", "{other} ručí za {company} do výše {amount}")
    return words.format(company=link.company.name, other=link.other.name, amount=crowns(link.amount or 0))


def _log(by: User, action: str, summary: Text, link: Connection, company_ids: Iterable[int]) -> None:
    details = {"company": link.company_id, "other": link.other_id, "kind": link.kind}
    details |= {"amount": link.amount, "note": link.note}
    for company_id in company_ids:
        record(by, action, summary.format(link=in_words(link)), company_id=company_id, details=details)
