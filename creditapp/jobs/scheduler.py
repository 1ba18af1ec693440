import logging
import time
from typing import Any

from celery.beat import PersistentScheduler
from django.conf import settings

from creditapp.jobs.heartbeats import MISSED_HEARTBEATS, SCHEDULER, record_heartbeat
from creditapp.jobs.models import Queue

logger = logging.getLogger(__name__)


class Scheduler(PersistentScheduler):
    """Also sends each queue a ping, so that a queue's heartbeat proves the whole way from the broker to a worker."""

    _next_heartbeat = 0.0

    def tick(self, *args: Any, **kwargs: Any) -> float:
        interval: float = settings.JOB_HEARTBEAT_SECONDS
        if time.monotonic() >= self._next_heartbeat:
            self._next_heartbeat = time.monotonic() + interval
            record_heartbeat(SCHEDULER)
            try:
                for queue in Queue.values:
                    self.app.send_task("ping", [queue], queue=queue, expires=MISSED_HEARTBEATS * interval)
            except Exception as error:
                logger.warning("The broker did not take a ping (%s).", type(error).__name__)
        return min(super().tick(*args, **kwargs) or 0, interval / 2)
