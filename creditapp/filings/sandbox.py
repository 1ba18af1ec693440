"""Opening an uploaded file outside the web process, which a bad one could crash or hang for every officer."""

import multiprocessing
import time
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar

from django.utils.translation import gettext_lazy as _

from analysis.reading.pages.picture import answer_through
from analysis.text import RefusedInput, Text
from creditapp.filings.models import Document
from creditapp.jobs.memory import megabytes_of
from creditapp.ui.refusals import Refused

Result = TypeVar("Result")

MOST_SECONDS = 20.0
MOST_MEGABYTES = 1500
PAUSE_AFTER_FAILURE_SECONDS = 600
CANNOT_DRAW = _("The pages of this file cannot be shown; download it instead.")

# Forking a process that has threads is unsafe, so the processes come from a small server that has none.
_processes = multiprocessing.get_context("forkserver")
_processes.set_forkserver_preload([answer_through.__module__])
# A page asks for many pictures of one file, and each would hold a thread for the whole time limit.
_failures: deque[tuple[str, float]] = deque(maxlen=100)


def sandboxed(function: Callable[..., Result], document: Document, *arguments: Any) -> Result:
    """`function`, one of `analysis`, gets the document's bytes and the arguments."""
    if any(sha256 == document.sha256 and time.monotonic() < until for sha256, until in list(_failures)):
        raise Refused(CANNOT_DRAW)
    answers, theirs = _processes.Pipe(duplex=False)
    process = _processes.Process(target=answer_through, args=[theirs, function, document.read(), *arguments])
    process.start()
    theirs.close()
    deadline = time.monotonic() + MOST_SECONDS
    try:
        with answers, suppress(EOFError, OSError):
            while time.monotonic() < deadline:
                if answers.poll(0.25):
                    answer: Result | Text = answers.recv()
                    if isinstance(answer, Text):
                        raise RefusedInput(answer)
                    return answer
                if megabytes_of(process.pid) > MOST_MEGABYTES:
                    break
    finally:
        process.kill()
        process.join()
    _failures.append((document.sha256, time.monotonic() + PAUSE_AFTER_FAILURE_SECONDS))
    raise Refused(CANNOT_DRAW)
