"""Django's sessions in the database, loaded with a prepared query."""

from datetime import datetime

from django.contrib.sessions.backends import db
from django.contrib.sessions.models import Session
from django.db.models import QuerySet
from django.utils import timezone

from creditapp.storage.prepared import prepared


@prepared
def _live_sessions(key: str, now: datetime) -> QuerySet[Session]:
    return Session.objects.filter(session_key=key, expire_date__gt=now)


# The name of the class salts the signature of every stored session.
class SessionStore(db.SessionStore):
    def _get_session_from_db(self) -> Session | None:
        if (session := _live_sessions(self.session_key or "", timezone.now()).first()) is None:
            self._session_key = None
        return session
