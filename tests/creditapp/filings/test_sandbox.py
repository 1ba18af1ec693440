"""A file that crashes or hangs the renderer takes nothing else with it."""

import io
from collections import deque
from types import SimpleNamespace

import pytest
from PIL import Image

from analysis.reading.pages.picture import page_picture
from analysis.text import RefusedInput
from creditapp.filings import sandbox
from tests.generator import statement_pdf

pytestmark = pytest.mark.slow


def document(content):
    return SimpleNamespace(sha256=str(hash(content)), read=lambda: content)


@pytest.mark.parametrize("misdeed", [b"import os; os._exit(1)", b"import time; time.sleep(600)"])
def test_a_bad_file_is_refused_and_a_good_one_still_drawn(monkeypatch, misdeed):
    monkeypatch.setattr(sandbox, "_failures", deque())
    with monkeypatch.context() as patch:
        patch.setattr(sandbox, "MOST_SECONDS", 1)
        # `exec` stands in for a renderer that the file's content makes crash or hang.
        for function in (exec, len):
            with pytest.raises(RefusedInput, match="cannot be shown"):
                sandbox.sandboxed(function, document(misdeed))
    picture = sandbox.sandboxed(page_picture, document(statement_pdf()), 1)
    assert Image.open(io.BytesIO(picture)).format == "JPEG"


def test_the_renderers_own_refusal_comes_through():
    with pytest.raises(RefusedInput, match="no page 99"):
        sandbox.sandboxed(page_picture, document(statement_pdf()), 99)
