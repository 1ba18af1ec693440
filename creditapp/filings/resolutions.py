"""Choosing between restated figures, and answering a query."""

from django.db import transaction
from django.utils.translation import gettext_lazy as _

from analysis.statements import CATALOGUE
from analysis.text import Text, day, joined
from creditapp.accounts.models import User
from creditapp.accounts.permissions import Ability, require
from creditapp.audit.changes import Change
from creditapp.audit.trail import record
from creditapp.companies.changes import figures_changed
from creditapp.companies.models import Company
from creditapp.filings.documents import lock
from creditapp.filings.statements import filing_set_of
from creditapp.ui.refusals import Refused

NO_LONGER_OPEN = _("The files have changed, and that question is no longer open.")
CHOSEN = Text("Chose {name} for {end} ({statements})", "Pro {end} ({statements}) zvolen dokument {name}")
ACCEPTED = Text("Confirmed as right: {query}", "Potvrzeno jako správné: {query}")


@transaction.atomic
def choose_version(by: User, company: Company, key: str, filing_id: int) -> None:
    require(by, Ability.PREPARE)
    lock(company)
    filing_set = filing_set_of(company)
    offered = {
        (restatement.key, filing_set.stored[version.filing].pk): (period, restatement, version)
        for period in filing_set.statements.every_period
        for restatement in period.restatements
        for version in restatement.versions
    }
    if (key, filing_id) not in offered:
        raise Refused(NO_LONGER_OPEN)
    period, restatement, version = offered[key, filing_id]
    company.resolutions.update_or_create(key=key, defaults={"filing_id": filing_id})
    statements = joined(statement.label for statement in restatement.statements)
    summary = CHOSEN.format(name=version.name, end=day(period.end), statements=statements)
    used = next(each for each in restatement.versions if each.filing == restatement.used)
    changes = [
        Change(joined([CATALOGUE[line].label, day(period.end)]), used.figures[line], version.figures[line])
        for line in restatement.lines
        if used.figures[line] != version.figures[line]
    ]
    details = {"key": key, "filing": filing_id}
    record(by, "restatement.chosen", summary, company_id=company.pk, details=details, changes=changes)
    figures_changed(company)


@transaction.atomic
def accept_query(by: User, company: Company, key: str) -> None:
    require(by, Ability.PREPARE)
    lock(company)
    query = next((query for query in filing_set_of(company).statements.queries if query.key == key), None)
    if query is None:
        raise Refused(NO_LONGER_OPEN)
    company.resolutions.create(key=key)
    record(by, "query.accepted", ACCEPTED.format(query=query.message), company_id=company.pk, details={"key": key})
    figures_changed(company)
