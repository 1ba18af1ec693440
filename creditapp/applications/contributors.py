"""Who had a hand in what an appraisal rests on."""

from django.db.models import Q, QuerySet

from creditapp.accounts.models import User
from creditapp.applications.models import Application
from creditapp.audit.kinds import ENTRIES_OF, Kind
from creditapp.audit.models import Event
from creditapp.audit.trail import company_events
from creditapp.companies.models import Company, FormerCompany
from creditapp.filings.models import Document
from creditapp.portfolio.models import ImportedYear

CHANGES_AN_INPUT = ENTRIES_OF[Kind.INPUT]


def suppliers_of(company: Company) -> QuerySet[User]:
    """The trail names whoever finished an upload, not who began it, and older imports have no entry for a company."""
    return User.objects.filter(
        Q(pk__in=company_events(company.pk).filter(CHANGES_AN_INPUT).values("user"))
        | Q(pk__in=company.documents.values("uploaded_by"))
        | Q(pk__in=company.imported_years.values("source__upload__created_by"))
    ).order_by("pk")


def contributors_to(application: Application) -> QuerySet[User]:
    return suppliers_of(application.company) | User.objects.filter(pk__in=application.preparers.values("pk"))


def contributed_by(user: User) -> Q:
    """The same from the other side, to filter applications by. An entry keeps the id of a company that was merged."""
    changed = Event.objects.filter(CHANGES_AN_INPUT, user=user).values("company_id")
    return (
        Q(pk__in=Application.objects.filter(preparers=user).values("pk"))
        | Q(company__in=changed)
        | Q(company__in=FormerCompany.objects.filter(pk__in=changed).values("merged_into"))
        | Q(company__in=Document.objects.filter(uploaded_by=user, company__isnull=False).values("company"))
        | Q(company__in=ImportedYear.objects.filter(source__upload__created_by=user).values("company"))
    )
