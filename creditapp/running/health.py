"""Whether each part of the installation works."""

import time
from collections.abc import Callable, Collection
from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum
from functools import lru_cache
from uuid import uuid4

from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.db import Error
from django.http import HttpRequest, HttpResponse

from creditapp.jobs.heartbeats import SCHEDULER, silent_since
from creditapp.jobs.models import Heartbeat, Queue
from creditapp.storage.space import MEGABYTE, free_bytes

Respond = Callable[[HttpRequest], HttpResponse]
DATABASE, STORAGE = "database", "storage"
PARTS = (DATABASE, STORAGE, *Queue.values, SCHEDULER)
# A load balancer must not take the pages away because a worker is down.
PROBES = {"/health/": PARTS, "/health/web/": (DATABASE,)}
LEAST_FREE_BYTES = 100 * MEGABYTE
STORAGE_CHECK_SECONDS = 5


class Condition(StrEnum):
    OK = "ok"
    DOWN = "down"
    FULL = "full"
    UNKNOWN = "unknown"


@dataclass(frozen=True)
class PartHealth:
    name: str
    condition: Condition
    heard_at: datetime | None = None

    def __str__(self) -> str:
        return f"{self.name}: {self.condition}"


def health(parts: Collection[str] = PARTS) -> list[PartHealth]:
    try:
        heard = dict(Heartbeat.objects.values_list("name", "at"))
    except Error:
        heard = None
    alive = {name for name, at in (heard or {}).items() if at >= silent_since()}

    def condition(part: str) -> Condition:
        if part == STORAGE:
            return _storage_condition(int(time.monotonic() / STORAGE_CHECK_SECONDS))
        if heard is None:
            return Condition.DOWN if part == DATABASE else Condition.UNKNOWN
        if part == DATABASE or part in alive:
            return Condition.OK
        # An idle queue answers the scheduler's pings, so without those its silence proves nothing.
        return Condition.DOWN if part == SCHEDULER or SCHEDULER in alive else Condition.UNKNOWN

    return [PartHealth(part, condition(part), (heard or {}).get(part)) for part in parts]


def failing(parts: Collection[str] = PARTS) -> list[PartHealth]:
    return [part for part in health(parts) if part.condition is not Condition.OK]


@lru_cache(maxsize=1)
def _storage_condition(_time_slot: int) -> Condition:
    """Anybody may probe, so the test file is written only once in a while."""
    try:
        if free_bytes() < LEAST_FREE_BYTES:
            return Condition.FULL
        default_storage.delete(default_storage.save(f"health-{uuid4()}", ContentFile(b"ok")))
    except Exception:
        return Condition.DOWN
    return Condition.OK


def answer_health_check(respond: Respond) -> Respond:
    """Middleware rather than a view: a probe has no login, no TLS and no host name of ours."""

    def middleware(request: HttpRequest) -> HttpResponse:
        if request.path not in PROBES:
            return respond(request)
        faults = failing(PROBES[request.path])
        return HttpResponse("\n".join(map(str, faults)) or "ok", "text/plain", status=503 if faults else 200)

    return middleware
