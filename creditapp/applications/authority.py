"""Who may decide which application."""

from django.db.models import Q, QuerySet
from django.utils.translation import gettext_lazy

from analysis.lending import LendingUnit
from creditapp.accounts.models import User
from creditapp.accounts.permissions import Ability, may, roles_that
from creditapp.applications.contributors import contributors_to
from creditapp.applications.models import Application
from creditapp.policy.models import PolicyVersion

OWN_APPLICATION = gettext_lazy(
    "You prepared this application, so under the four-eyes rule somebody else must decide it."
)
OWN_INPUTS = gettext_lazy(
    "You supplied or changed this company's statements or other inputs, as its history shows, "
    "so under the four-eyes rule somebody else must decide."
)
NOT_YOURS_TO_WITHDRAW = gettext_lazy(
    "Only those who prepared this application, or an approver, may withdraw its approval."
)
ABOVE_LIMIT = gettext_lazy(
    "The amount is above your approval limit of %(limit)s; somebody with a higher limit must approve it."
)


def why_cannot_decide(user: User, application: Application, policy: PolicyVersion) -> str | None:
    if not policy.four_eyes or not contributors_to(application).contains(user):
        return None
    return str(OWN_APPLICATION if application.preparers.contains(user) else OWN_INPUTS)


def why_cannot_withdraw(user: User, application: Application) -> str | None:
    is_allowed = not application.decision_made or may(user, Ability.DECIDE) or application.preparers.contains(user)
    return None if is_allowed else str(NOT_YOURS_TO_WITHDRAW)


def why_cannot_approve(user: User, application: Application) -> str | None:
    """A limit bounds what one may approve; declining and returning put no money at risk."""
    if user.approval_limit is None or application.amount <= user.approval_limit:
        return None
    return ABOVE_LIMIT % {"limit": LendingUnit.CROWNS.show(user.approval_limit)}


def possible_approvers(application: Application, policy: PolicyVersion) -> QuerySet[User]:
    roles = roles_that(Ability.DECIDE)
    within_limit = Q(approval_limit=None) | Q(approval_limit__gte=application.amount)
    people = User.objects.filter(within_limit, role__in=roles, is_active=True).order_by("last_name", "username")
    return people.exclude(pk__in=contributors_to(application)) if policy.four_eyes else people
