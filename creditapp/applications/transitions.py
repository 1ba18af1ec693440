"""The one way in which a stored application changes."""

from collections.abc import Collection, Mapping

from analysis.text import RefusedInput, Text
from creditapp.accounts.models import User
from creditapp.applications.models import Application, State
from creditapp.audit.trail import record

OVERTAKEN = Text(
    "Somebody changed this application after you opened it; open it again to see where it stands.",
    "Žádost mezitím někdo změnil; otevřete ji znovu a zkontrolujte její stav.",
)
WRONG_STATE = Text(
    "The application is no longer in a state that allows this; open it again to see where it stands.",
    "Stav žádosti už tento krok neumožňuje; otevřete ji znovu a zkontrolujte její stav.",
)


def require_state(application: Application, states: Collection[State]) -> None:
    if application.state not in states:
        raise RefusedInput(WRONG_STATE)


def move(application: Application, from_states: Collection[State], **changes: object) -> None:
    """Store the changes only if nobody has changed the application since it was read: of two at once, one wins."""
    require_state(application, from_states)
    unchanged = Application.objects.filter(pk=application.pk, version=application.version)
    if not unchanged.update(version=application.version + 1, **changes):
        raise RefusedInput(OVERTAKEN)
    application.refresh_from_db()


def log(
    by: User | None, application: Application, verb: str, summary: Text, details: Mapping[str, object] | None = None
) -> None:
    heading = Text("Application {reference}: {summary}", "Žádost {reference}: {summary}")
    record(
        by,
        f"application.{verb}",
        heading.format(reference=application.reference, summary=summary),
        company_id=application.company_id,
        application_id=application.pk,
        details=details,
    )
