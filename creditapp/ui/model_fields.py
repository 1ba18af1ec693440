from typing import Any

from django.db import models

from analysis.text import Text


class BilingualField(models.JSONField):
    """A Text, stored in both languages."""

    def from_db_value(self, value: Any, expression: Any, connection: Any) -> Text | None:
        stored = super().from_db_value(value, expression, connection)
        return None if stored is None else Text.from_json(stored)

    def get_prep_value(self, value: Any) -> Any:
        return value.to_json() if isinstance(value, Text) else value

    def value_to_string(self, obj: models.Model) -> Any:
        return self.get_prep_value(self.value_from_object(obj))
