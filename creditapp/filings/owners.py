"""Which company statements go to, and what their files may add to its details."""

from collections import Counter
from collections.abc import Iterable
from contextlib import suppress

from django.db import transaction
from django.utils.translation import gettext_lazy as _

from analysis.peers import nace
from analysis.text import RefusedInput
from creditapp.accounts.models import User
from creditapp.accounts.permissions import Ability, require
from creditapp.companies.access import may_reach
from creditapp.companies.changes import OUT_OF_REACH, save_company
from creditapp.companies.models import Company, stored_company
from creditapp.companies.recognising import Party, lock_registration, recognise
from creditapp.filings.models import NAME_LENGTH, Document, StoredFiling
from creditapp.ui.refusals import Conflict, FieldRefused

NO_NAME = _("Give the company's name.")
NAMESAKES = _("Several companies have this name. Give the IČO, or add the statements on the right company's Files tab.")
ANOTHERS_ICO = _("This is the IČO of %(company)s. Correct it, or leave the name empty if you mean that company.")
NO_LONGER_OFFERED = _("The company or its files have changed, so the IČO was not taken.")


def most_often(values: Iterable[str | None]) -> str:
    return next((value for value, _count in Counter(filter(None, values)).most_common(1)), "")


def candidates(party: Party) -> list[Company]:
    """A namesake without an IČO is somebody else if its own files give another one."""
    [found] = recognise([party])
    return [each for each in found if not party.ico or each.ico or ico_in_files(each) in ("", party.ico)]


def registered(party: Party) -> Company | None:
    found = candidates(party)
    return found[0] if len(found) == 1 else None


def is_ambiguous(party: Party) -> bool:
    return not party.ico and len(candidates(party)) > 1


def check_typed(by: User, party: Party) -> None:
    """A name and an IČO that a person gives must point to one company, stored or new."""
    company = registered(party)
    if company and not may_reach(by, company):
        raise FieldRefused("ico" if party.ico else "name", str(OUT_OF_REACH))
    if company and party.ico == company.ico != "" and Party(party.name).contradicts(Party(company.name)):
        raise FieldRefused("ico", ANOTHERS_ICO % {"company": company})
    if not (company or party.name):
        raise FieldRefused("name", NO_NAME)
    if is_ambiguous(party):
        raise FieldRefused("name", NAMESAKES)


def company_of(by: User, party: Party, *, is_typed: bool, is_provisional: bool = False) -> Company:
    """The stored company, or a new one. A stored one gets its IČO only from a person."""
    lock_registration()
    if is_typed:
        check_typed(by, party)
    company = registered(party)
    if company is None:
        return save_company(by, Company(name=party.name[:NAME_LENGTH], ico=party.ico, is_provisional=is_provisional))
    if is_typed and party.ico and not company.ico:
        company.ico = party.ico
        save_company(by, company)
    return company


def ico_in_files(company: Company) -> str:
    """The IČO that its files in use give, leaving aside those in another company's name."""
    given = StoredFiling.objects.filter(document__company=company).values_list("content", flat=True)
    own = Party(company.name)
    return most_often(each["ico"] for each in given if not Party(each["company_name"] or "").contradicts(own))


def ico_to_confirm(company: Company) -> str:
    ico = "" if company.ico else ico_in_files(company)
    return "" if not ico or Company.objects.filter(ico=ico).exists() else ico


@transaction.atomic
def confirm_ico(by: User, company: Company, ico: str) -> None:
    require(by, Ability.PREPARE)
    company = stored_company(company.pk, locked=True)
    if not ico or ico not in (company.ico, ico_to_confirm(company)):
        raise Conflict(NO_LONGER_OFFERED)
    company.ico = ico
    save_company(by, company)


def take_activity(by: User, company: Company) -> None:
    """A company without an activity gets that of its files, until the file is removed."""
    company.refresh_from_db()
    for stored in () if company.nace else StoredFiling.objects.filter(document__company=company):
        with suppress(RefusedInput):
            if code := (filing := stored.load_heading()).nace:
                activity = nace.from_tax_return(code, filing.periods[0].end)
                company.nace, company.nace_edition = activity.digits, activity.edition
                save_company(by, company)
                Document.objects.filter(pk=stored.document_id).update(given_activity=activity.digits)
                return


def give_back_activity(by: User, company: Company, removed: Document) -> None:
    company.refresh_from_db()
    if company.nace and Document.objects.filter(pk=removed.pk, given_activity=company.nace).exists():
        company.nace = ""
        save_company(by, company)
        take_activity(by, company)
