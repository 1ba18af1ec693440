"""Statements for a known company without an upload: a file read on the spot, or a blank form to type into."""

from dataclasses import replace
from datetime import date

from django.core.files.base import ContentFile
from django.db import transaction
from django.utils.translation import gettext as _

from analysis import reading
from analysis.reading.formats.paged import is_paged
from analysis.statements import Filing, Period, combine
from analysis.text import day
from creditapp.accounts.models import User
from creditapp.accounts.permissions import Ability, require
from creditapp.companies.changes import figures_changed
from creditapp.companies.models import Company
from creditapp.filings.documents import check_is_new, described, lock, put_in_use, store_filings
from creditapp.filings.models import Document, StoredFiling


def import_file(by: User | None, company: Company, name: str, data: bytes, *, unit: int) -> Document:
    """Nobody is asked anything: the caller vouches for the unit, and a file without a date is refused."""
    if by is not None:
        require(by, Ability.PREPARE)
    content = ContentFile(data, name)
    document = described(content, by)
    check_is_new(document, company)
    filings = [replace(filing, unit=unit) for filing in reading.read_file(data, document.name)]
    for filing in filings:
        combine([filing])
    document.has_pages = is_paged(data)
    document.file.save(name, content, save=False)
    with transaction.atomic():
        lock(company)
        put_in_use(by, document, company)
        store_filings(document, filings)
        figures_changed(company)
    return document


@transaction.atomic
def start_typing(
    by: User, company: Company, *, layout: str, end: date, months: int, unit: int, currency: str
) -> StoredFiling:
    require(by, Ability.PREPARE)
    name = _("Typed statements %(end)s") % {"end": day(end)}
    document = Document(name=name, uploaded_by=by)
    lock(company)
    put_in_use(by, document, company)
    periods = (Period(end, months), Period(None, comparative=True))
    stored = StoredFiling(document=document)
    stored.store(Filing(name, layout, periods, (), unit=unit, currency=currency))
    return stored
