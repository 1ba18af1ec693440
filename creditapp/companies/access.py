"""The one way from a page or an API route to a company, and to whatever belongs to one."""

from collections.abc import Iterable
from typing import TypeVar

from django.db.models import Model, Q, QuerySet
from django.http import Http404
from django.shortcuts import get_object_or_404

from creditapp.accounts.models import User
from creditapp.companies.models import Company, CompanyQuerySet
from creditapp.jobs.models import Job

Record = TypeVar("Record", bound=Model)


def hidden_from(user: User) -> Q:
    """Who sees which company is decided here alone. Every active user sees them all."""
    return Q(pk__in=[]) if user.is_active else Q(pk__isnull=False)


def companies_for(user: User) -> CompanyQuerySet:
    return Company.objects.exclude(hidden_from(user))


def company_for(user: User, company_id: int) -> Company:
    return get_object_or_404(companies_for(user), pk=company_id)


def may_reach(user: User, company: Company) -> bool:
    return not out_of_reach(user, [company.pk])


def out_of_reach(user: User, company_ids: Iterable[int]) -> set[int]:
    return set(_hidden_companies(user).filter(pk__in=list(company_ids)).values_list("pk", flat=True))


def records_for(user: User, records: QuerySet[Record], company: str = "company") -> QuerySet[Record]:
    """Without the records whose company, reached by the path `company`, the user may not see."""
    return records.exclude(**{f"{company}__in": _hidden_companies(user)})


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
