"""Telling a full disk from other failures."""

import errno
import shutil
import sqlite3

from django.conf import settings
from django.db import DatabaseError

from creditapp.settings.environment import DATA_DIR

POSTGRESQL_DISK_FULL = "53100"
MEGABYTE = 2**20


def free_bytes() -> int:
    """On the fuller of the data folder's disk and the documents'."""
    return min(shutil.disk_usage(folder).free for folder in (DATA_DIR, settings.MEDIA_ROOT) if folder.exists())


def is_disk_full(error: BaseException | None) -> bool:
    """Also where the error only follows from one that says so."""
    if error is None:
        return False
    return (
        (isinstance(error, OSError) and error.errno in (errno.ENOSPC, errno.EDQUOT))
        or getattr(error, "sqlite_errorcode", None) == sqlite3.SQLITE_FULL
        or getattr(error, "sqlstate", None) == POSTGRESQL_DISK_FULL
        # SQLite reports a journal that cannot grow as a plain I/O error.
        or (isinstance(error, DatabaseError) and free_bytes() < MEGABYTE)
        or is_disk_full(error.__cause__ or error.__context__)
    )
