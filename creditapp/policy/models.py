from functools import lru_cache

import msgspec
from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.functional import cached_property

from analysis.lending import Policy
from analysis.stored import load


class PolicyVersion(models.Model):
    """The credit policy from one day on. A change adds a version; none is ever altered."""

    number = models.PositiveIntegerField(unique=True)
    policy_data = models.JSONField()
    four_eyes = models.BooleanField(default=True)
    approval_valid_days = models.PositiveSmallIntegerField(default=90)
    # Approval limits bind on the exposure to the group. None in a version that is older than this setting.
    limits_on_exposure = models.BooleanField(null=True)
    note = models.TextField(blank=True)
    # Empty for the starting values that the program brings.
    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ("-number",)

    def __str__(self) -> str:
        return str(self.number)

    def get_absolute_url(self) -> str:
        return reverse("policy:version", args=[self.number])

    @cached_property
    def policy(self) -> Policy:
        return _policy_in(msgspec.json.encode(self.policy_data))


# Every overview and every appraisal reads the policy in force.
@lru_cache(maxsize=16)
def _policy_in(stored: bytes) -> Policy:
    return load(Policy, msgspec.json.decode(stored))
