from typing import Any

from django import template
from django.db.models import QuerySet

from creditapp.accounts.models import User
from creditapp.companies.access import rows_for
from creditapp.monitoring.models import Alert

register = template.Library()
SHOWN = 5


@register.inclusion_tag("monitoring/summary.html")
def watch_summary(user: User) -> dict[str, Any]:
    """The most severe entries that await a response."""
    waiting = rows_for(user, _unanswered)
    count = waiting.count()
    return {"count": count, "alerts": waiting[:SHOWN] if count else []}


def _unanswered() -> QuerySet[Alert]:
    return Alert.objects.open().unanswered().most_severe_first().for_listing()
