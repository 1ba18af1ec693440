from django.db import connection

_EXPOSURE_LOCK = 0x6578706F


def lock_exposure() -> None:
    """Until the transaction ends, nobody else approves, registers or links. Take it before any company's lock.

    A group has no row to lock, and can grow meanwhile. SQLite has one writer at a time anyway.
    """
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_xact_lock(%s)", [_EXPOSURE_LOCK])
