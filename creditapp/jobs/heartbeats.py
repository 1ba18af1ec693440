from contextlib import suppress
from datetime import datetime, timedelta

from django.conf import settings
from django.db import Error, connection
from django.utils import timezone

from creditapp.jobs.models import Heartbeat

SCHEDULER, BACKUP = "scheduler", "backup"
MISSED_HEARTBEATS = 6


def record_heartbeat(name: str) -> None:
    """Without a database there is nobody to tell, and the missing heartbeat says so later."""
    try:
        beat = Heartbeat(name, timezone.now())
        Heartbeat.objects.bulk_create([beat], update_conflicts=True, unique_fields=["name"], update_fields=["at"])
    except Error:
        with suppress(Error):
            connection.close()


def silent_since() -> datetime:
    """Whatever was last heard of before this is taken to have stopped."""
    return timezone.now() - MISSED_HEARTBEATS * timedelta(seconds=settings.JOB_HEARTBEAT_SECONDS)
