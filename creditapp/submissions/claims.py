"""Of two equal requests, the one that inserts the row acts; the other waits for its answer."""

import hashlib
import json
import time
from collections.abc import Mapping
from datetime import timedelta
from typing import Any

from django.core.files.uploadedfile import UploadedFile
from django.db import IntegrityError, transaction
from django.utils import timezone
from django.utils.crypto import salted_hmac
from django.utils.datastructures import MultiValueDict
from django.utils.translation import gettext_lazy as _

from creditapp.submissions.models import Submission
from creditapp.ui.refusals import Conflict

KEPT_FOR = timedelta(days=1)
WAIT_SECONDS = 20.0
POLL_SECONDS = 0.1
# A process that died must not keep others from the same record.
LONGEST_TURN = timedelta(seconds=15)
STILL_RUNNING = _("This was already sent and has not finished. See whether it took effect before you send it again.")


def digest(*parts: object) -> str:
    """Keyed, since a form may hold a password."""
    return salted_hmac(__name__, json.dumps(parts, default=str, sort_keys=True), algorithm="sha256").hexdigest()


def checksums(files: "MultiValueDict[str, UploadedFile]") -> list[tuple[str, str | None, str]]:
    found = []
    for field, uploads in files.lists():
        for upload in uploads:
            checksum = hashlib.sha256()
            for chunk in upload.chunks():
                checksum.update(chunk)
            upload.seek(0)
            found.append((field, upload.name, checksum.hexdigest()))
    return found


def claim(key: str, subject: str | None = None) -> Submission:
    """The earlier submission, which has an answer; or a new one without, which the caller must `settle`."""
    deadline = time.monotonic() + WAIT_SECONDS
    while True:
        try:
            with transaction.atomic():
                return Submission.objects.create(key=key, subject=subject)
        except IntegrityError:
            if earlier := Submission.objects.filter(key=key, answer__isnull=False).first():
                return earlier
        if time.monotonic() > deadline:
            raise Conflict(STILL_RUNNING)
        Submission.objects.filter(subject__isnull=False, started_at__lt=timezone.now() - LONGEST_TURN).update(
            subject=None
        )
        time.sleep(POLL_SECONDS)


def settle(submission: Submission, answer: Mapping[str, Any] | None) -> None:
    """Without an answer the request did nothing, and may be tried again."""
    row = Submission.objects.filter(pk=submission.pk)
    if answer is None:
        row.delete()
    else:
        row.update(answer=answer, subject=None)


def forget_old_submissions() -> None:
    Submission.objects.filter(started_at__lt=timezone.now() - KEPT_FOR).delete()
