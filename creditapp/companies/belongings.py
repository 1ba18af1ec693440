"""The records that point at a company, found from the models so that none is overlooked."""

from collections.abc import Collection, Iterable
from functools import partial
from typing import Any, TypeAlias

from django.db import models, transaction
from django.db.models import ForeignKey, Model, QuerySet

from creditapp.companies.models import Company

Link: TypeAlias = "ForeignKey[Any, Any]"

# Computed from the rest, and computed again when that changes.
DERIVED = frozenset({"assessments.Assessment.company", "portfolio.Standing.company", "portfolio.FigureHistory.company"})


def links_to(model: type[Model]) -> dict[str, Link]:
    """Every foreign key to the model, by a name such as `filings.Document.company`."""
    relations = model._meta.get_fields(include_hidden=True)
    fields = [relation.field for relation in relations if isinstance(relation, models.ManyToOneRel)]
    return {str(field): field for field in fields}


def rows_of(link: Link, owners: Iterable[Any]) -> QuerySet[Any]:
    return link.model._base_manager.filter(**{f"{link.name}__in": owners})


def with_belongings(company_ids: Collection[int], ignoring: Collection[str] = ()) -> set[int]:
    """Those of the companies that have any record of their own."""
    links = [link for name, link in links_to(Company).items() if name not in (*DERIVED, *ignoring)]
    return {pk for link in links for pk in rows_of(link, company_ids).order_by().values_list(link.name, flat=True)}


def erase(records: QuerySet[Any]) -> None:
    """Delete the records with all that depends on them, and their files once the transaction has committed."""
    ids = list(records.values_list("pk", flat=True))
    if not ids:
        return
    for link in links_to(records.model).values():
        if link.remote_field.on_delete in (models.CASCADE, models.PROTECT) and link.model is not records.model:
            erase(rows_of(link, ids))
    for field in records.model._meta.concrete_fields:
        if isinstance(field, models.FileField):
            for name in filter(None, records.values_list(field.name, flat=True)):
                transaction.on_commit(partial(field.storage.delete, name))
    records.delete()
