"""Requests that leave nothing behind."""

import re
from copy import deepcopy

from django.db import connection, reset_queries, transaction
from django.test.utils import CaptureQueriesContext

# Reading leaves a trace, may bring the stored analysis up to date, and makes the key that two-step login offers.
HARMLESS_TABLES = {"audit_event", "django_session", "assessments_assessment", "otp_totp_totpdevice"}


def ask(client, method, path):
    """The answer and the tables that were written to; all of it is then undone."""
    cookies = deepcopy(client.cookies)
    # Django's log of queries is bounded, and a full one would hide these.
    reset_queries()
    with transaction.atomic(), CaptureQueriesContext(connection) as queries:
        answer = client.generic(method, path, content_type="application/x-www-form-urlencoded")
        transaction.set_rollback(True)
    client.cookies = cookies
    writes = (re.match(r'(?:INSERT .*?INTO|UPDATE|DELETE FROM) "(\w+)"', query["sql"]) for query in queries)
    return answer, {write[1] for write in writes if write} - HARMLESS_TABLES
