from django.conf import settings
from django.core.serializers.json import DjangoJSONEncoder
from django.db import models
from django.utils import timezone

from analysis.text import Text
from creditapp.ui.model_fields import BilingualField


class Event(models.Model):
    """One thing that somebody did. Database triggers refuse to change or delete it."""

    at = models.DateTimeField(default=timezone.now)
    # Empty when the program acted by itself.
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    action = models.CharField(max_length=60)
    summary = BilingualField()
    # Plain numbers, not foreign keys: the trail outlives what it tells of.
    company_id = models.BigIntegerField(null=True, db_index=True)
    application_id = models.BigIntegerField(null=True, db_index=True)
    details = models.JSONField(default=dict, encoder=DjangoJSONEncoder)
    # Texts that say from what to what. Nullable, since SQLite drops the triggers when it rebuilds a table.
    changes_data = models.JSONField(null=True)

    class Meta:
        ordering = ("-pk",)

    def __str__(self) -> str:
        return self.action

    @property
    def changes(self) -> list[Text]:
        return [Text.from_json(change) for change in self.changes_data or ()]
