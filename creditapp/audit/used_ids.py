"""A deleted company's or application's id is never given out again, or its successor would inherit its history."""

from django.db import connection
from django.db.models import Max

from creditapp.audit.models import Event

_TABLES = {"company_id": "companies_company", "application_id": "applications_application"}


def reserve_used_ids(**_signal: object) -> None:
    """After migrating. Restoring a backup, and rebuilding a table on SQLite, count on from the last row that exists."""
    tables = connection.introspection.table_names()
    for column, table in _TABLES.items():
        if {table, Event._meta.db_table} <= set(tables) and (last := Event.objects.aggregate(last=Max(column))["last"]):
            _count_on_from(table, last)


def _count_on_from(table: str, last: int) -> None:
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            sequence = "pg_get_serial_sequence(%s, 'id')"
            behind = f"COALESCE(pg_sequence_last_value({sequence}::regclass), 0) < %s"
            cursor.execute(f"SELECT setval({sequence}, %s) WHERE {behind}", [table, last, table, last])
            return
        cursor.execute("UPDATE sqlite_sequence SET seq = MAX(seq, %s) WHERE name = %s", [last, table])
        if not cursor.rowcount:
            cursor.execute("INSERT INTO sqlite_sequence (name, seq) VALUES (%s, %s)", [table, last])
