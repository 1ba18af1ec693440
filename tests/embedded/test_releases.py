"""What each release stored opens in this one. Beside each backup stand its pages' words and its files' checksums."""

import hashlib
import json
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from tests.support.officer import Officer
from tests.support.server import creditapp, installation_environment, serving
from tests.support.words import words_of

RELEASES = Path(__file__).parent / "releases"
PASSWORD = "a password of a made-up bank"
# A year after each approval. No page shows the date before the contract is signed.
FIRST_REVIEWS = {"0.1.0": ["2027-12-21"]}


@pytest.mark.parametrize("backup", sorted(RELEASES.glob("*.zip")), ids=lambda path: path.stem)
def test_its_backup_opens_whole(backup, tmp_path):
    expected = json.loads(backup.with_suffix(".json").read_text())
    creditapp(installation_environment(tmp_path / "data"), "restore", backup)
    with serving(tmp_path) as server:
        officer = Officer(server.url, "administrator", PASSWORD)
        checksums = {path: hashlib.sha256(officer.get(path).content).hexdigest() for path in expected["checksums"]}
        pages = {path: words_of(officer.get(path)) for path in expected["words"]}
    with closing(sqlite3.connect(tmp_path / "data" / "creditapp.sqlite3")) as database:
        reviews = [due for (due,) in database.execute("SELECT review_on FROM monitoring_watchedloan")]
    assert checksums == expected["checksums"]
    assert reviews == FIRST_REVIEWS[backup.stem]
    assert [
        (path, word) for path, words in expected["words"].items() for word in words if word not in pages[path]
    ] == []
