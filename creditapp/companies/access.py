"""The one way from a page or an API route to a company, and to whatever belongs to one."""

from collections.abc import Callable, Iterable
from typing import Any, TypeVar

from django.db.models import BigIntegerField, Model, Q, QuerySet
from django.http import Http404
from django.shortcuts import get_object_or_404

from creditapp.accounts.models import User
from creditapp.companies.models import Company, CompanyQuerySet
from creditapp.jobs.models import Job
from creditapp.storage.prepared import Rows, prepared

Record = TypeVar("Record", bound=Model)
Row = TypeVar("Row")


def hidden_from(user: User) -> Q:
    """Who sees which company is decided here alone. Every active user sees them all."""
    return Q(pk__in=[]) if user.is_active else Q(pk__isnull=False)


def companies_for(user: User) -> CompanyQuerySet:
    return Company.objects.exclude(hidden_from(user))


def company_for(user: User, company_id: int) -> Company:
    found = list(rows_for(user, _with_id, company_id)) if abs(company_id) <= BigIntegerField.MAX_BIGINT else []
    if not found:
        raise Http404
    return found[0]


def _with_id(company_id: int) -> QuerySet[Company]:
    return Company.objects.filter(pk=company_id).order_by()


def may_reach(user: User, company: Company) -> bool:
    return not out_of_reach(user, [company.pk])


def out_of_reach(user: User, company_ids: Iterable[int]) -> set[int]:
    return set(_hidden_companies(user).filter(pk__in=list(company_ids)).values_list("pk", flat=True))


def records_for(user: User, records: QuerySet[Record], company: str = "company") -> QuerySet[Record]:
    """Without the records whose company, reached by the path `company`, the user may not see."""
    return records.exclude(**{f"{company}__in": _hidden_companies(user)})


def rows_for(user: User, query: Callable[..., "QuerySet[Any, Row]"], *arguments: object) -> Rows[Row]:
    """`companies_for` or `records_for` as a prepared query, whose rules `query` must keep."""
    return _rows_unless(hidden_from(user), query, *arguments)


@prepared
def _rows_unless(hidden: Q, query: Callable[..., QuerySet[Any]], *arguments: object) -> QuerySet[Any]:
    rows = query(*arguments)
    return rows.exclude(hidden) if rows.model is Company else rows.exclude(company__in=Company.objects.filter(hidden))


def record_for(user: User, records: QuerySet[Record], record_id: int, company: str = "company") -> Record:
    return get_object_or_404(records_for(user, records, company), pk=record_id)


def job_for(user: User, job_id: int) -> Job:
    """A job belongs to the company that its arguments name, or to the one whose document it reads."""
    job = get_object_or_404(Job, pk=job_id)
    owners = [Q(pk=job.arguments["company_id"])] if "company_id" in job.arguments else []
    if "document_id" in job.arguments:
        paths = ("documents", "removed_documents", "attached_documents", "uploads__documents")
        owners += [Q(**{path: job.arguments["document_id"]}) for path in paths]
    if any(_hidden_companies(user).filter(owner).exists() for owner in owners):
        raise Http404
    return job


def _hidden_companies(user: User) -> CompanyQuerySet:
    return Company.objects.filter(hidden_from(user))
