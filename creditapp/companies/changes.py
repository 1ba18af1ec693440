"""Changing a company, and telling the analysis that it is out of date."""

import re
from collections.abc import Mapping
from typing import Any

from django.conf import settings
from django.db import IntegrityError, transaction
from django.db.models import F, QuerySet
from django.utils.translation import gettext_lazy as _

from analysis.peers.nace import dotted
from analysis.text import Text
from creditapp.accounts.models import User
from creditapp.accounts.permissions import Ability, require
from creditapp.audit.changes import Change, differences
from creditapp.audit.trail import record
from creditapp.companies.access import may_reach
from creditapp.companies.models import INDEXES, Company
from creditapp.companies.recognising import Party, lock_registration, recognise
from creditapp.jobs.models import Job, Queue
from creditapp.jobs.queueing import enqueue
from creditapp.ui.refusals import Refused

DETAILS = ("name", "ico", "seat", "nace", "nace_edition", "employees")
ANALYSED_DETAILS = ("nace", "nace_edition", "employees")
ICO_TAKEN = _("Another company already has this IČO.")
OUT_OF_REACH = Text(
    "This company is here already, but you have no access to it; ask an administrator.",
    "Tato společnost už je založena, ale nemáte k ní přístup; obraťte se na správce.",
)


@transaction.atomic
def figures_changed(company: Company) -> Job:
    """Call this in the transaction of any change that the analysis rests on."""
    Company.objects.filter(pk=company.pk).update(revision=F("revision") + 1, is_provisional=False)
    company.refresh_from_db(fields=["revision", "is_provisional"])
    return enqueue("assess", {"company_id": company.pk})


@transaction.atomic
def save_company(by: User, company: Company) -> Company:
    """Create the company, or store its changed details."""
    require(by, Ability.PREPARE)
    before = Company.objects.filter(pk=company.pk).values(*DETAILS).first() if company.pk else None
    if before is None:
        lock_registration()
    company.is_provisional &= before is None
    try:
        with transaction.atomic():
            company.save(update_fields=[*DETAILS, *INDEXES, "is_provisional"] if before else None)
    except IntegrityError:
        raise Refused(ICO_TAKEN) from None
    after = {name: getattr(company, name) for name in DETAILS}
    changes = detail_changes(before or {}, after)
    if before is None:
        summary = Text("Added the company", "Založena společnost")
        record(by, "company.created", summary, company_id=company.pk, details=after, changes=changes)
    elif before != after:
        summary = Text("Changed the company's details", "Změněny údaje o společnosti")
        details = {"before": before, "after": after}
        record(by, "company.changed", summary, company_id=company.pk, details=details, changes=changes)
        if any(before[name] != after[name] for name in ANALYSED_DETAILS):
            figures_changed(company)
    if settings.REGISTER_LOOKUPS and company.ico and company.ico != (before or {}).get("ico"):
        enqueue("look_up_registers", {"company_id": company.pk}, queue=Queue.BULK)
    return company


def company_to_add(by: User, name: str, ico: str) -> Company:
    """A blank one; or the unlisted one that somebody began to type statements for, which is then completed."""
    digits = re.sub(r"\D", "", ico)
    [found] = recognise([Party(name, digits and digits.zfill(8))])
    return next((each for each in found if each.is_provisional and may_reach(by, each)), Company())


def detail_changes(before: Mapping[str, Any], after: Mapping[str, Any]) -> list[Change]:
    labels = {name: getattr(Company, name).field.verbose_name for name in DETAILS if name != "nace_edition"}
    return differences(_in_words(before), _in_words(after), labels)


def _in_words(details: Mapping[str, Any]) -> dict[str, Any]:
    code = details.get("nace")
    return {**details, "nace": code and f"{dotted(code)} ({details['nace_edition']})"}


def outdate_analyses(companies: QuerySet[Company] | None = None) -> None:
    """Call this in the transaction of a change for the whole bank, or for these of its companies.

    A job analyses borrowers and applicants again; any other company waits until it is asked for.
    """
    (Company.objects.all() if companies is None else companies).update(revision=F("revision") + 1)
    enqueue("follow_bank_change", {}, queue=Queue.BULK)
