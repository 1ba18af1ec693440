"""The backup format: a ZIP with a manifest, a JSON Lines file for each table, and the documents.

The manifest lists the migrations that were applied. Restoring builds exactly that schema, loads the rows, and then
migrates forward, so an old backup takes the same path as an old installation.
"""

from base64 import b64decode, b64encode
from collections.abc import Iterable
from datetime import date, time
from typing import Any

from django.db import connection, models
from django.db.migrations.loader import MigrationLoader

from analysis.text import Text

FORMAT_VERSION = 1
MANIFEST = "manifest.json"
DOCUMENTS = "documents/"
# Whoever holds a backup must not hold people's open sessions, and heartbeats are of one installation only.
LEFT_OUT = {"django_session", "jobs_heartbeat"}

Migration = tuple[str, str]
Table = type[models.Model]


def tables_after(migrations: Iterable[Migration]) -> list[Table]:
    state = MigrationLoader(connection).project_state(list(migrations))
    tables = state.apps.get_models(include_auto_created=True)
    return [table for table in tables if not table._meta.proxy and table._meta.db_table not in LEFT_OUT]


def entry_of(table: Table) -> str:
    return f"tables/{table._meta.db_table}.jsonl"


def columns_of(table: Table) -> "dict[str, models.Field[Any, Any]]":
    return {field.attname: field for field in table._meta.local_concrete_fields}


def to_json(value: object) -> object:
    """For the values that JSON has no type for."""
    if isinstance(value, Text):
        return value.to_json()
    if isinstance(value, bytes | memoryview):
        return b64encode(value).decode()
    return value.isoformat() if isinstance(value, date | time) else str(value)


def to_database(field: "models.Field[Any, Any]", value: Any) -> Any:
    if value is not None:
        value = b64decode(value) if isinstance(field, models.BinaryField) else field.to_python(value)
    return field.get_db_prep_save(value, connection)
