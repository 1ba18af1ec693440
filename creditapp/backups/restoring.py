import json
import zlib
from itertools import islice
from pathlib import Path
from typing import Any
from zipfile import BadZipFile, ZipFile

from django.core.files import File
from django.core.files.storage import default_storage
from django.core.management import call_command
from django.core.management.color import no_style
from django.db import connection, transaction
from django.db.migrations.executor import MigrationExecutor

from analysis.text import RefusedInput, Text
from creditapp.accounts.models import User
from creditapp.backups import archive
from creditapp.backups.archive import Migration, Table
from creditapp.companies.models import Company

ROWS_AT_ONCE = 500
TRIGGER_FUNCTIONS = (
    "SELECT DISTINCT tgfoid::regprocedure::text FROM pg_trigger "
    "WHERE NOT tgisinternal AND tgrelid::regclass::text = ANY(%s)"
)
NOT_A_BACKUP = Text(
    "{path} is not a whole creditapp backup; use a file that `creditapp backup` wrote.",
    "{path} není úplná záloha creditapp; použijte soubor, který vytvořil příkaz `creditapp backup`.",
)
TOO_NEW = Text(
    "This backup comes from a later release; upgrade creditapp, then restore it.",
    "Tato záloha pochází z novějšího vydání; nejprve creditapp aktualizujte a pak ji obnovte.",
)
NOT_EMPTY = Text(
    "This installation is not empty, and nothing is overwritten; restore into a new data folder or database.",
    "Tato instalace není prázdná a nic se nepřepisuje; obnovte zálohu do nové datové složky nebo databáze.",
)


def restore_backup(path: Path) -> None:
    manifest = _checked_manifest(path)
    migrations: list[Migration] = [(app, name) for app, name in manifest["migrations"]]
    executor = MigrationExecutor(connection)
    if manifest["format"] > archive.FORMAT_VERSION or not set(migrations) <= set(executor.loader.graph.nodes):
        raise RefusedInput(TOO_NEW)
    if _is_unused():
        _drop_tables(executor)
        executor = MigrationExecutor(connection)
    # A restore that was cut short leaves tables but no users, and may be run again.
    if _has_users() or not set(executor.loader.applied_migrations) <= set(migrations):
        raise RefusedInput(NOT_EMPTY)

    # Django would read an earlier migration among the targets as an order to go back to it.
    nodes = executor.loader.graph.node_map
    executor.migrate([key for key in migrations if not any(child.key in migrations for child in nodes[key].children)])
    with ZipFile(path) as backup:
        _restore_documents(backup)
        _restore_tables(backup, archive.tables_after(migrations))
    call_command("migrate", verbosity=0, interactive=False, skip_checks=True)


def _checked_manifest(path: Path) -> dict[str, Any]:
    try:
        with ZipFile(path) as backup:
            manifest = json.loads(backup.read(archive.MANIFEST))
            if backup.testzip() is None:
                return {"format": int(manifest["format"]), "migrations": manifest["migrations"]}
    except (OSError, BadZipFile, zlib.error, KeyError, TypeError, ValueError):
        pass
    raise RefusedInput(NOT_A_BACKUP.format(path=path))


def _has_users() -> bool:
    return User._meta.db_table in connection.introspection.table_names() and User.objects.exists()


def _is_unused() -> bool:
    """As a first start leaves it: an administrator who has never logged in, and no company."""
    if not _has_users() or Company._meta.db_table not in connection.introspection.table_names():
        return False
    return list(User.objects.values_list("last_login", flat=True)[:2]) == [None] and not Company.objects.exists()


def _drop_tables(executor: MigrationExecutor) -> None:
    """Ours only, with their triggers: the backup may need an older schema."""
    applied = [key for key in executor.loader.applied_migrations if key in executor.loader.graph.nodes]
    tables = [
        *{table._meta.db_table for table in archive.tables_after(applied)},
        *archive.LEFT_OUT,
        "django_migrations",
    ]
    with connection.schema_editor() as editor, connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            cursor.execute(TRIGGER_FUNCTIONS, [tables])
            for (function,) in cursor.fetchall():
                editor.execute(f"DROP FUNCTION {function} CASCADE")
        for table in set(tables) & set(connection.introspection.table_names()):
            editor.execute(editor.sql_delete_table % {"table": editor.quote_name(table)})


def _restore_documents(backup: ZipFile) -> None:
    for entry in backup.namelist():
        name = entry.removeprefix(archive.DOCUMENTS)
        if name != entry and not _is_stored(name, backup.getinfo(entry).file_size):
            default_storage.delete(name)
            with backup.open(entry) as content:
                default_storage.save(name, File(content))


def _is_stored(name: str, size: int) -> bool:
    return default_storage.exists(name) and default_storage.size(name) == size


@transaction.atomic
def _restore_tables(backup: ZipFile, tables: list[Table]) -> None:
    """Plain inserts, since saving a model would restamp its dates. Foreign keys are checked at the commit."""
    quote = connection.ops.quote_name
    with connection.cursor() as cursor:
        for table in tables:
            columns, name = archive.columns_of(table), quote(table._meta.db_table)
            listed = ", ".join(quote(field.column or "") for field in columns.values())
            insert = f"INSERT INTO {name} ({listed}) VALUES ({', '.join(['%s'] * len(columns))})"
            cursor.execute(f"DELETE FROM {name}")
            with backup.open(archive.entry_of(table)) as lines:
                while rows := [json.loads(line) for line in islice(lines, ROWS_AT_ONCE)]:
                    values = [[archive.to_database(field, row[key]) for key, field in columns.items()] for row in rows]
                    cursor.executemany(insert, values)
        for statement in connection.ops.sequence_reset_sql(no_style(), tables):
            cursor.execute(statement)
