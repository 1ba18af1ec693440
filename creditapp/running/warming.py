"""Loading, before a server or a worker forks, what its first request or job would otherwise wait for."""

import gc
from functools import cache
from importlib import import_module
from importlib.resources import files

from celery.signals import worker_init
from django.template.loader import get_template
from django.urls import get_resolver

from analysis.reading import read_file
from analysis.statements import combine
from analysis.summary import analyse
from creditapp.assessments.recompute import program_fingerprint
from creditapp.settings.environment import ASSETS_DIR

OBJECTS_BETWEEN_COLLECTIONS = 5_000


def load_pages() -> None:
    get_resolver().url_patterns  # noqa: B018
    program_fingerprint()
    # Otherwise every full collection walks all that was loaded, and holds up a request by some 100 ms.
    gc.freeze()
    # Nearly all that a request makes is freed without the collector, which by default looks every 700 objects.
    # Much rarer collections save no more, and each holds up a request.
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)


def load_templates() -> None:
    templates = ASSETS_DIR / "templates"
    for path in templates.rglob("*.html"):
        get_template(path.relative_to(templates).as_posix())


@cache
def warm_up() -> None:
    # Reading one sample loads the layouts, their wordings and the shipped benchmarks.
    analyse(combine(read_file((files("creditapp.demo") / "statements" / "eko.csv").read_bytes(), "eko.csv")))
    load_pages()


@worker_init.connect
def warm_up_worker(**_details: object) -> None:
    # It brings OpenCV, which the web server does without.
    import_module("analysis.reading.pages.ruled_lines")
    import_module("analysis.reading.trial_balances.pages")
    import_module("analysis.notes.finder")
    warm_up()
