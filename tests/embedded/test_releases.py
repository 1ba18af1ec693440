"""What each release stored opens in this one. Beside each backup stand its pages' words and its files' checksums."""

import hashlib
import json
from pathlib import Path

import pytest

from tests.support.officer import Officer
from tests.support.server import creditapp, installation_environment, serving
from tests.support.words import words_of

RELEASES = Path(__file__).parent / "releases"
PASSWORD = "a password of a made-up bank"
# A year after the approval in each backup.
FIRST_REVIEWS = {"0.1.0": "21 Dec 2027"}


@pytest.mark.parametrize("backup", sorted(RELEASES.glob("*.zip")), ids=lambda path: path.stem)
def test_its_backup_opens_whole(backup, tmp_path):
    expected = json.loads(backup.with_suffix(".json").read_text())
    creditapp(installation_environment(tmp_path / "data"), "restore", backup)
    with serving(tmp_path) as server:
        officer = Officer(server.url, "administrator", PASSWORD)
        checksums = {path: hashlib.sha256(officer.get(path).content).hexdigest() for path in expected["checksums"]}
        pages = {path: words_of(officer.get(path)) for path in expected["words"]}
        monitored = words_of(officer.get("/watch-list/loans/"))
    assert checksums == expected["checksums"]
    assert f"Next review by {FIRST_REVIEWS[backup.stem]}" in monitored
    assert [
        (path, word) for path, words in expected["words"].items() for word in words if word not in pages[path]
    ] == []
