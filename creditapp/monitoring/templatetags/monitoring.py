from typing import Any

from django import template

from creditapp.accounts.models import User
from creditapp.monitoring.models import Alert

register = template.Library()
SHOWN = 5


@register.inclusion_tag("monitoring/summary.html")
def watch_summary(user: User) -> dict[str, Any]:
    """The most severe entries that await a response."""
    waiting = Alert.objects.visible_to(user).open().unanswered()
    return {"count": waiting.count(), "alerts": waiting.most_severe_first().for_listing()[:SHOWN]}
