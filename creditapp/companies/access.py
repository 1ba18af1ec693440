"""The one way from a page or an API route to a company, and to whatever belongs to one."""

from typing import TypeVar

from django.db.models import Model, Q, QuerySet
from django.shortcuts import get_object_or_404

from creditapp.accounts.models import User
from creditapp.companies.models import Company, CompanyQuerySet

Record = TypeVar("Record", bound=Model)


def hidden_from(user: User) -> Q:
    """Who sees which company is decided here alone. Every active user sees them all."""
    return Q(pk__in=[]) if user.is_active else Q(pk__isnull=False)


def companies_for(user: User) -> CompanyQuerySet:
    return Company.objects.exclude(hidden_from(user))


def company_for(user: User, company_id: int) -> Company:
    return get_object_or_404(companies_for(user), pk=company_id)


def records_for(user: User, records: QuerySet[Record], company: str = "company") -> QuerySet[Record]:
    """Without the records whose company, reached by the path `company`, the user may not see."""
    return records.exclude(**{f"{company}__in": Company.objects.filter(hidden_from(user))})


def record_for(user: User, records: QuerySet[Record], record_id: int, company: str = "company") -> Record:
    return get_object_or_404(records_for(user, records, company), pk=record_id)
