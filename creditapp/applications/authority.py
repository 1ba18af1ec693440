"""Who may decide which application."""

from decimal import Decimal

from django.db.models import Q, QuerySet
from django.utils.translation import gettext_lazy

from analysis.lending import LendingUnit
from creditapp.accounts.models import User
from creditapp.accounts.permissions import Ability, may, roles_that
from creditapp.applications.contributors import contributors_to
from creditapp.applications.models import Application
from creditapp.exposure.totals import Exposure, exposure_of
from creditapp.policy.models import PolicyVersion
from creditapp.policy.versions import current_version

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
CLIENT_ABOVE_LIMIT = gettext_lazy(
    "The exposure to the client would be %(total)s, above your approval limit of %(limit)s; "
    "somebody with a higher limit must approve it."
)
GROUP_ABOVE_LIMIT = gettext_lazy(
    "The exposure to the group would be %(total)s, above your approval limit of %(limit)s; "
    "somebody with a higher limit must approve it."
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
    if user.approval_limit is None:
        return None
    return why_above_limit(user, application.amount, _exposure_of(application), current_version())


def why_above_limit(user: User, amount: Decimal, exposure: Exposure, policy: PolicyVersion) -> str | None:
    """`amount` is what is being decided, and `exposure` has it in."""
    limit = user.approval_limit
    if limit is None or limit_needed(amount, exposure, policy) <= limit:
        return None
    words = ABOVE_LIMIT if amount > limit else GROUP_ABOVE_LIMIT if exposure.has_group else CLIENT_ABOVE_LIMIT
    return words % {"limit": LendingUnit.CROWNS.show(limit), "total": LendingUnit.CROWNS.show(exposure.group_after)}


def limit_needed(amount: Decimal, exposure: Exposure, policy: PolicyVersion) -> Decimal:
    return max(amount, exposure.group_after) if policy.limits_on_exposure else amount


def possible_approvers(application: Application, policy: PolicyVersion) -> QuerySet[User]:
    people = approvers_of(limit_needed(application.amount, _exposure_of(application), policy))
    return people.exclude(pk__in=contributors_to(application)) if policy.four_eyes else people


def approvers_of(amount: Decimal) -> QuerySet[User]:
    within_limit = Q(approval_limit=None) | Q(approval_limit__gte=amount)
    people = User.objects.filter(within_limit, role__in=roles_that(Ability.DECIDE), is_active=True)
    return people.order_by("last_name", "username")


def _exposure_of(application: Application) -> Exposure:
    return exposure_of(application.company_id, application.reference, application.amount)
