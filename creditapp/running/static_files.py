"""Collecting and compressing the static files, which takes seconds and so is done only when they have changed."""

import hashlib
from pathlib import Path

from django.conf import settings
from django.contrib.staticfiles.finders import get_finders
from django.core.management import call_command

# What libraries bring and no page loads.
UNUSED = ["rest_framework", "htm*x-4*", "swagger-ui-standalone*"]


def collect_static_files() -> None:
    stamp, fingerprint = Path(settings.STATIC_ROOT) / ".collected", _fingerprint()
    if not stamp.exists() or stamp.read_text() != fingerprint:
        call_command("collectstatic", verbosity=0, interactive=False, ignore_patterns=UNUSED)
        stamp.write_text(fingerprint)


def _fingerprint() -> str:
    digest = hashlib.sha256()
    for path in sorted(storage.path(name) for finder in get_finders() for name, storage in finder.list(UNUSED)):
        digest.update(path.encode() + Path(path).read_bytes())
    return digest.hexdigest()
