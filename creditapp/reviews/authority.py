"""Who may decide a review."""

from django.utils.translation import gettext as _

from analysis.lending.units import ZERO
from creditapp.accounts.models import User
from creditapp.applications.authority import OWN_INPUTS, why_above_limit
from creditapp.reviews.dossier import ReviewDossier
from creditapp.reviews.rulings import ReviewOutcome, Ruling


def why_cannot_decide(user: User, dossier: ReviewDossier) -> str | None:
    if not dossier.policy.four_eyes or not dossier.contributors().contains(user):
        return None
    if dossier.review and dossier.review.preparers.contains(user):
        return _("You prepared this review, so under the four-eyes rule somebody else must decide it.")
    return str(OWN_INPUTS)


def why_cannot_continue(user: User, dossier: ReviewDossier, ruling: Ruling) -> str | None:
    """A limit bounds what one may keep lending; an exit puts no money at risk."""
    if ruling.outcome is ReviewOutcome.EXIT or user.approval_limit is None:
        return None
    kept = sum(ruling.amounts_after(dossier.committed), ZERO)
    return why_above_limit(user, kept, dossier.exposure_after(ruling), dossier.policy)
