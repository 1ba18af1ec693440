from typing import Any

from django import template

from creditapp.accounts.models import User
from creditapp.reviews.queues import review_queues

register = template.Library()
MOST_SHOWN = 25


@register.inclusion_tag("reviews/queues.html")
def reviews_to_do(user: User) -> dict[str, Any]:
    queues = [(heading, loans.count(), loans[:MOST_SHOWN]) for heading, loans in review_queues(user)]
    return {"queues": [queue for queue in queues if queue[1]], "most_shown": MOST_SHOWN}
