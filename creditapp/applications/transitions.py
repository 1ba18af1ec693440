"""The one way in which a stored application changes."""

from collections.abc import Collection, Iterable, Mapping

from django.utils.translation import gettext_lazy

from analysis.text import Text
from creditapp.accounts.models import User
from creditapp.applications.models import Application, State
from creditapp.audit.changes import Change
from creditapp.audit.trail import record
from creditapp.ui.refusals import Conflict, Refused

OVERTAKEN = gettext_lazy("Somebody changed this application after you opened it; open it again to see where it stands.")
WRONG_STATE = gettext_lazy(
    "The application is no longer in a state that allows this; open it again to see where it stands."
)


def require_state(application: Application, states: Collection[State]) -> None:
    if application.state not in states:
        raise Refused(WRONG_STATE)


def move(application: Application, from_states: Collection[State], **changes: object) -> None:
    """Store the changes only if nobody has changed the application since it was read: of two at once, one wins."""
    require_state(application, from_states)
    unchanged = Application.objects.filter(pk=application.pk, version=application.version)
    if not unchanged.update(version=application.version + 1, **changes):
        raise Conflict(OVERTAKEN)
    application.refresh_from_db()


def log(
    by: User | None,
    application: Application,
    verb: str,
    summary: Text,
    details: Mapping[str, object] | None = None,
    changes: Iterable[Change] = (),
) -> None:
    heading = Text("Application {reference}: {summary}", "Žádost {reference}: {summary}")
    record(
        by,
        f"application.{verb}",
        heading.format(reference=application.reference, summary=summary),
        company_id=application.company_id,
        application_id=application.pk,
        details=details,
        changes=changes,
    )
