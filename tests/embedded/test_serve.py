"""`creditapp serve` on its embedded defaults."""

import os
import socket
import sqlite3
import subprocess
import sys
from contextlib import closing

import pytest
from django.urls import reverse

from tests.support.officer import Officer
from tests.support.processes import services_of
from tests.support.server import creditapp, installation_environment, is_listening, passwords_in, serving, wait_until


def test_the_first_start_makes_an_administrator_and_ctrl_c_stops_everything(tmp_path):
    with serving(tmp_path) as server:
        home = Officer(server.url, "admin", server.passwords["admin"]).get("/")
        # The web server answers before the workers and the scheduler have all been started.
        wait_until(lambda: services_of(server.process, "scheduler"))
        children = services_of(server.process)
    assert reverse("demo:load") in home.text
    assert home.headers["Connection"] == "close"
    assert server.process.returncode == 0
    assert not is_listening(int(server.url.rpartition(":")[2]))
    assert len(children) == 6
    for child in children:
        with pytest.raises(ProcessLookupError):
            os.kill(child.pid, 0)
    assert "Traceback" not in server.log.read_text()
    assert passwords_in(creditapp(installation_environment(tmp_path / "data"), "migrate")) == {}


def test_a_busy_port_is_named(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as other:
        port = other.getsockname()[1]
        said = creditapp(installation_environment(tmp_path), "serve", "--port", port, status=2)
    assert said == f"Port {port} is taken or not allowed; choose another with --port.\n"


def test_the_database_is_copied_before_it_is_migrated(tmp_path):
    environment = installation_environment(tmp_path)
    earlier_release = [sys.executable, "-m", "django", "migrate", "accounts", "--settings=creditapp.settings"]
    subprocess.run(earlier_release, env=environment, check=True, capture_output=True)

    said = creditapp(environment, "migrate")

    [copy] = (tmp_path / "backups").iterdir()
    assert str(copy) in said
    with closing(sqlite3.connect(copy)) as database:
        tables = {name for (name,) in database.execute("SELECT name FROM sqlite_master")}
    assert "accounts_user" in tables
    assert "companies_company" not in tables
