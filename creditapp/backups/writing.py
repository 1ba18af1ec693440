import json
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

from django.core.files.storage import default_storage
from django.db import connection, models, transaction
from django.db.migrations.loader import MigrationLoader
from django.utils import timezone

from analysis.text import RefusedInput, Text
from creditapp.backups import archive
from creditapp.backups.archive import Table
from creditapp.jobs.heartbeats import BACKUP, record_heartbeat

CANNOT_WRITE = Text(
    "{path} exists or its folder does not; name a new file in a folder that you may write to.",
    "{path} už existuje, nebo neexistuje jeho složka; zadejte nový soubor ve složce, do níž smíte zapisovat.",
)
NOTHING_THERE = Text(
    "There is no installation to back up here; check CREDITAPP_DATA_DIR and CREDITAPP_DATABASE_URL.",
    "Není zde žádná instalace k zálohování; zkontrolujte CREDITAPP_DATA_DIR a CREDITAPP_DATABASE_URL.",
)


def write_backup(path: Path) -> list[str]:
    """Returns the names of documents that the database knows and the storage has lost."""
    if path.exists() or not path.parent.is_dir():
        raise RefusedInput(CANNOT_WRITE.format(path=path))
    # The name appears only once the file is whole, and only its owner can read it.
    with tempfile.NamedTemporaryFile(dir=path.parent, suffix=".partial", delete=False) as draft:
        try:
            with ZipFile(draft, "w", ZIP_DEFLATED, compresslevel=3) as backup:
                documents = _write_database(backup)
                missing = [name for name in sorted(documents) if not _write_document(backup, name)]
            draft.flush()
            Path(draft.name).rename(path)
        finally:
            Path(draft.name).unlink(missing_ok=True)
    record_heartbeat(BACKUP)
    return missing


def _write_database(backup: ZipFile) -> set[str]:
    """Returns the documents that its rows name."""
    documents: set[str] = set()
    with _snapshot():
        loader = MigrationLoader(connection)
        migrations = sorted(key for key in loader.applied_migrations if key in loader.graph.nodes)
        if not migrations:
            raise RefusedInput(NOTHING_THERE)
        for table in archive.tables_after(migrations):
            documents |= _write_table(backup, table)
    manifest = {"format": archive.FORMAT_VERSION, "written_at": timezone.now().isoformat(), "migrations": migrations}
    backup.writestr(archive.MANIFEST, json.dumps(manifest, indent=1))
    return documents


@contextmanager
def _snapshot() -> Iterator[None]:
    """Every table as of one instant, without holding up anybody who writes."""
    if connection.vendor == "postgresql":
        with transaction.atomic(), connection.cursor() as cursor:
            cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
            yield
    else:
        # `atomic` would take SQLite's one write lock.
        with connection.cursor() as cursor:
            cursor.execute("BEGIN DEFERRED")
            try:
                yield
            finally:
                cursor.execute("ROLLBACK")


def _write_table(backup: ZipFile, table: Table) -> set[str]:
    columns = archive.columns_of(table)
    file_columns = [name for name, field in columns.items() if isinstance(field, models.FileField)]
    documents = set()
    with backup.open(archive.entry_of(table), "w", force_zip64=True) as entry:
        for row in table._base_manager.order_by("pk").values(*columns).iterator(chunk_size=200):
            entry.write(json.dumps(row, default=archive.to_json).encode() + b"\n")
            documents |= {row[name] for name in file_columns if row[name]}
    return documents


def _write_document(backup: ZipFile, name: str) -> bool:
    if not default_storage.exists(name):
        return False
    with default_storage.open(name) as source, backup.open(archive.DOCUMENTS + name, "w", force_zip64=True) as entry:
        shutil.copyfileobj(source, entry)
    return True
