"""Who may decide which application."""

from django.db.models import Q, QuerySet
from django.utils.translation import gettext_lazy

from analysis.lending import LendingUnit
from creditapp.accounts.models import User
from creditapp.accounts.permissions import ABILITIES, Ability
from creditapp.applications.models import Application
from creditapp.policy.models import PolicyVersion

OWN_APPLICATION = gettext_lazy(
    "You prepared this application, so under the four-eyes rule somebody else must decide it."
)
ABOVE_LIMIT = gettext_lazy(
    "The amount is above your approval limit of %(limit)s; somebody with a higher limit must approve it."
)


def why_cannot_decide(user: User, application: Application, policy: PolicyVersion) -> str | None:
    is_barred = policy.four_eyes and application.preparers.filter(pk=user.pk).exists()
    return str(OWN_APPLICATION) if is_barred else None


def why_cannot_approve(user: User, application: Application) -> str | None:
    """A limit bounds what one may approve; declining and returning put no money at risk."""
    if user.approval_limit is None or application.amount <= user.approval_limit:
        return None
    return ABOVE_LIMIT % {"limit": LendingUnit.CROWNS.show(user.approval_limit)}


def possible_approvers(application: Application, policy: PolicyVersion) -> QuerySet[User]:
    roles = [role for role, abilities in ABILITIES.items() if Ability.DECIDE in abilities]
    within_limit = Q(approval_limit=None) | Q(approval_limit__gte=application.amount)
    people = User.objects.filter(within_limit, role__in=roles, is_active=True).order_by("last_name", "username")
    return people.exclude(pk__in=application.preparers.all()) if policy.four_eyes else people
