"""Keeping to the number of requests that a register allows."""

from bisect import bisect
from time import time

from django.db import transaction

from analysis.text import Text
from creditapp.registers.models import RegisterSource, RequestLog
from creditapp.registers.transport import NotChecked

MINUTE, DAY = 60, 24 * 3600
# The most requests in any span of so many seconds.
LIMITS = {RegisterSource.ISIR: {MINUTE: 50, DAY: 3000}, RegisterSource.ARES: {MINUTE: 500}}
USED_UP = Text(
    "The register takes no more requests for now; try again later.",
    "Rejstřík nyní další dotazy nepřijímá; zkuste to později.",
)


class Budget:
    def __init__(self, register: RegisterSource) -> None:
        self.register = register

    def left(self, share: float = 1) -> int:
        """How many requests may be sent now without using more than this share of any limit."""
        return self._left(RequestLog.objects.filter(pk=self.register).first() or RequestLog(), share)

    @transaction.atomic
    def spend(self) -> None:
        log, _ = RequestLog.objects.select_for_update().get_or_create(pk=self.register)
        if self._left(log, 1) < 1:
            raise NotChecked(USED_UP)
        now = time()
        log.sent = sorted([*log.sent[bisect(log.sent, now - max(LIMITS[self.register])) :], now])
        log.save()

    def pause(self, seconds: float) -> None:
        RequestLog.objects.filter(pk=self.register).update(paused_until=time() + min(seconds, DAY))

    def _left(self, log: RequestLog, share: float) -> int:
        now = time()
        if now < log.paused_until:
            return 0
        limits = LIMITS[self.register].items()
        return min(int(share * most) - (len(log.sent) - bisect(log.sent, now - span)) for span, most in limits)
