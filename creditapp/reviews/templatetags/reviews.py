from typing import Any

from django import template

from creditapp.accounts.models import User
from creditapp.reviews.queues import review_queues

register = template.Library()
MOST_SHOWN = 25


@register.simple_tag
def loans_to_do(user: User) -> dict[str, Any]:
    filled = [(queue, count) for queue in review_queues(user) if (count := queue.size)]
    return {
        "queues": [(queue.heading, count, queue.loans[:MOST_SHOWN]) for queue, count in filled],
        "waiting": sum(count for queue, count in filled if queue.is_to_do),
    }
