"""Merging a duplicate into the company that stays, and deleting a company."""

from django.core import serializers
from django.db import transaction
from django.db.models import F
from django.utils.translation import gettext_lazy as _

from analysis.text import Text
from creditapp.accounts.models import User
from creditapp.accounts.permissions import Ability, require
from creditapp.applications.models import Decision
from creditapp.audit.changes import Change
from creditapp.audit.trail import MERGED, record
from creditapp.companies.belongings import erase, links_to
from creditapp.companies.changes import DETAILS, detail_changes, figures_changed
from creditapp.companies.models import Company, FormerCompany
from creditapp.companies.recognising import Party, lock_registration
from creditapp.merging.rules import RULES, Merge
from creditapp.reviews.models import ReviewDecision
from creditapp.ui.refusals import Conflict, Refused

GONE = _("One of the companies has meanwhile been merged or deleted.")
ITSELF = _("Choose another company to merge it into.")
TWO_ICOS = _("The companies have different IČOs. If they are one company, first clear the wrong IČO in its details.")
SAMPLE = _("A sample company cannot be merged with a real one.")
DECIDED = _("A company with a decision cannot be deleted. If it is a duplicate, merge it into the other.")
MERGED_IN = Text("Merged {name} into this company", "Do této společnosti sloučena společnost {name}")
DELETED = Text("Deleted the company {name}", "Smazána společnost {name}")
IN_USE, SUPERSEDED = Text("in use", "používá se"), Text("superseded", "nahrazeno")


@transaction.atomic
def merge_companies(by: User, duplicate: Company, survivor: Company) -> Merge:
    require(by, Ability.ADMINISTER)
    duplicate, survivor = _locked(duplicate, survivor)
    _check_are_one(duplicate, survivor)
    merge, links = Merge(duplicate, survivor), links_to(Company)
    if unknown := links.keys() - RULES.keys():
        raise LookupError(f"A merge has no rule for {sorted(unknown)}.")
    for name, rule in RULES.items():
        rule(merge, links[name])
    FormerCompany.objects.create(pk=duplicate.pk, name_key=duplicate.name_key, merged_into=survivor)
    Company.objects.filter(pk=duplicate.pk).delete()
    before = _details(survivor)
    _fill_blanks(survivor, duplicate)
    # A submitted application knows its figures by a revision, which the survivor's must not come to equal.
    Company.objects.filter(pk=survivor.pk).update(revision=F("revision") + duplicate.revision)
    record(
        by,
        MERGED,
        MERGED_IN.format(name=str(Party(duplicate.name, duplicate.ico))),
        company_id=survivor.pk,
        details={
            "merged": duplicate.pk,
            "details": _details(duplicate),
            "superseded": serializers.serialize("json", merge.superseded),
        },
        changes=[
            *detail_changes(before, _details(survivor)),
            *(Change(words, IN_USE, SUPERSEDED) for words in merge.superseded_in_words),
        ],
    )
    figures_changed(survivor)
    return merge


def rehearse_merge(by: User, duplicate: Company, survivor: Company) -> Merge:
    """What the merge would do. It is carried out and rolled back, so that the two can never differ."""
    with transaction.atomic():
        merge = merge_companies(by, duplicate, survivor)
        transaction.set_rollback(True)
    return merge


@transaction.atomic
def delete_company(by: User, company: Company) -> None:
    """Its files and undecided applications go with it; its entries in the audit trail stay."""
    require(by, Ability.ADMINISTER)
    [company] = _locked(company)
    if has_decision(company):
        raise Refused(DECIDED)
    summary = DELETED.format(name=str(Party(company.name, company.ico)))
    record(by, "company.deleted", summary, company_id=company.pk, details=_details(company))
    erase(Company.objects.filter(pk=company.pk))


def has_decision(company: Company) -> bool:
    reviewed = ReviewDecision.objects.filter(review__loan__company=company)
    return Decision.objects.filter(application__company=company).exists() or reviewed.exists()


def _locked(*companies: Company) -> list[Company]:
    lock_registration()
    found = Company.objects.select_for_update().order_by("pk").in_bulk([company.pk for company in companies])
    if any(company.pk not in found for company in companies):
        raise Conflict(GONE)
    return [found[company.pk] for company in companies]


def _check_are_one(duplicate: Company, survivor: Company) -> None:
    if duplicate == survivor:
        raise Refused(ITSELF)
    if duplicate.ico and survivor.ico:
        raise Refused(TWO_ICOS)
    if duplicate.is_sample != survivor.is_sample:
        raise Refused(SAMPLE)


def _details(company: Company) -> dict[str, object]:
    return {name: getattr(company, name) for name in DETAILS}


def _fill_blanks(survivor: Company, duplicate: Company) -> None:
    if duplicate.nace and not survivor.nace:
        survivor.nace_edition = duplicate.nace_edition
    for name in DETAILS:
        if getattr(survivor, name) in ("", None):
            setattr(survivor, name, getattr(duplicate, name))
    survivor.save()
