"""Backups are taken from running installations, and restored on the other kind of database and storage."""

import json
from pathlib import Path
from zipfile import ZipFile

import pytest

from tests.generator import statement_pdf
from tests.support.server import creditapp, installation_environment

RELEASED = Path(__file__).parents[1] / "embedded" / "releases" / "0.1.0.zip"


def contents(backup):
    with ZipFile(backup) as archive:
        return {
            name: [json.loads(line) for line in archive.read(name).splitlines()]
            if name.startswith("tables/")
            else archive.read(name)
            for name in archive.namelist()
            if name != "manifest.json"
        }


@pytest.fixture(scope="module")
def pdf():
    return statement_pdf()


@pytest.fixture(scope="module")
def backup(bank, officer, pdf, tmp_path_factory):
    """Taken while the workers are busy with an upload."""
    officer.upload("zaverka.pdf", pdf)
    path = tmp_path_factory.mktemp("backup") / "bank.zip"
    creditapp(bank.environment, "backup", path)
    return path


def test_everything_survives_the_way_from_postgresql_and_s3_to_sqlite_and_back(backup, pdf, postgres, tmp_path):
    embedded = installation_environment(tmp_path / "embedded")
    creditapp(embedded, "restore", backup)
    creditapp(embedded, "backup", tmp_path / "second.zip")
    again = installation_environment(tmp_path / "again", CREDITAPP_DATABASE_URL=postgres.new_database("again"))
    creditapp(again, "restore", tmp_path / "second.zip")
    creditapp(again, "backup", tmp_path / "third.zip")

    original = contents(backup)
    assert pdf in original.values()
    assert [user["username"] for user in original["tables/accounts_user.jsonl"]] == ["admin"]
    assert contents(tmp_path / "second.zip") == original
    assert contents(tmp_path / "third.zip") == original


def test_restoring_never_overwrites_an_installation(bank, backup):
    assert "is not empty" in creditapp(bank.environment, "restore", backup, status=2)


def test_a_cut_off_backup_is_refused(backup, tmp_path):
    (tmp_path / "half.zip").write_bytes(backup.read_bytes()[:-100])
    environment = installation_environment(tmp_path / "data")
    assert "is not a whole creditapp backup" in creditapp(environment, "restore", tmp_path / "half.zip", status=2)


@pytest.mark.parametrize("database", ["sqlite", "postgresql"])
def test_the_releases_backup_restores_after_a_first_start_has_made_the_administrator(database, postgres, tmp_path):
    own = {"CREDITAPP_DATABASE_URL": postgres.new_database("started")} if database == "postgresql" else {}
    environment = installation_environment(tmp_path / "data", **own)
    creditapp(environment, "migrate")
    creditapp(environment, "restore", RELEASED)
    creditapp(environment, "backup", tmp_path / "again.zip")
    released, restored = contents(RELEASED), contents(tmp_path / "again.zip")
    for table, column in {"accounts_user": "password", "companies_company": "name"}.items():
        entry = f"tables/{table}.jsonl"
        assert [row[column] for row in restored[entry]] == [row[column] for row in released[entry]] != []
