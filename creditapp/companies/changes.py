"""Changing a company, and telling the analysis that it is out of date."""

from django.db import IntegrityError, transaction
from django.db.models import F, QuerySet
from django.utils.translation import gettext_lazy as _

from analysis.text import Text
from creditapp.accounts.models import User
from creditapp.accounts.permissions import Ability, require
from creditapp.audit.trail import record
from creditapp.companies.models import Company
from creditapp.jobs.models import Job, Queue
from creditapp.jobs.queueing import enqueue
from creditapp.ui.refusals import Refused

DETAILS = ("name", "ico", "seat", "nace", "nace_edition", "employees")
ANALYSED_DETAILS = ("nace", "nace_edition", "employees")
ICO_TAKEN = _("Another company already has this IČO.")


@transaction.atomic
def figures_changed(company: Company) -> Job:
    """Call this in the transaction of any change that the analysis rests on."""
    Company.objects.filter(pk=company.pk).update(revision=F("revision") + 1)
    company.refresh_from_db(fields=["revision"])
    return enqueue("assess", {"company_id": company.pk})


@transaction.atomic
def save_company(by: User, company: Company) -> Company:
    """Create the company, or store its changed details."""
    require(by, Ability.PREPARE)
    before = Company.objects.filter(pk=company.pk).values(*DETAILS).first() if company.pk else None
    try:
        with transaction.atomic():
            company.save(update_fields=[*DETAILS, "search_text", "sort_key"] if before else None)
    except IntegrityError:
        raise Refused(ICO_TAKEN) from None
    after = {name: getattr(company, name) for name in DETAILS}
    if before is None:
        summary = Text("Added the company", "Založena společnost")
        record(by, "company.created", summary, company_id=company.pk, details=after)
    elif before != after:
        summary = Text("Changed the company's details", "Změněny údaje o společnosti")
        record(by, "company.changed", summary, company_id=company.pk, details={"before": before, "after": after})
        if any(before[name] != after[name] for name in ANALYSED_DETAILS):
            figures_changed(company)
    return company


def outdate_analyses(companies: QuerySet[Company] | None = None) -> None:
    """Call this in the transaction of a change for the whole bank, or for these of its companies.

    A job analyses borrowers and applicants again; any other company waits until it is asked for.
    """
    (Company.objects.all() if companies is None else companies).update(revision=F("revision") + 1)
    enqueue("follow_bank_change", {}, queue=Queue.OCR)
