import subprocess
import sys

import pytest
import requests

from tests.support.compose import LONG_RUNNING, SERVICES
from tests.support.server import creditapp, wait_until


@pytest.mark.parametrize("service", LONG_RUNNING)
def test_the_health_check_passes(bank, service):
    assert wait_until(lambda: bank.is_healthy(service), bank.log.read_text)


def test_the_deployment_check_is_clean(bank):
    command = [sys.executable, "-m", "django", "check", "--deploy", "--fail-level=WARNING"]
    checked = subprocess.run(
        [*command, "--settings=creditapp.settings"], env=bank.environment, capture_output=True, text=True
    )
    assert checked.returncode == 0, checked.stderr


def test_production_does_not_start_without_a_secret_key(bank):
    environment = bank.environment | {"CREDITAPP_SECRET_KEY": ""}
    assert "Set CREDITAPP_SECRET_KEY" in creditapp(environment, "migrate", status=1)


def test_plain_http_is_sent_to_https(bank):
    answer = requests.get(f"{bank.url}/login/", allow_redirects=False)
    assert answer.headers["Location"] == f"https://127.0.0.1:{bank.port}/login/"


def test_the_log_holds_no_secret_and_nothing_of_a_client(bank, officer, query, report):
    ico, pdf = report
    officer.upload("Tajny klient.pdf", pdf)
    officer.upload("Tajny klient.csv", b"Aktiva celkem;987654321;;\x00")
    wait_until(lambda: not query("SELECT 1 FROM jobs_job WHERE state IN ('waiting', 'running')"))
    secrets = [
        bank.passwords["admin"],
        *(bank.environment[f"CREDITAPP_{key}"] for key in ("SECRET_KEY", "S3_SECRET_KEY")),
    ]
    assert [words for words in (*secrets, "Tajny", "987654321", ico) if words in bank.log.read_text()] == []


def test_one_service_builds_the_image_and_backups_outlive_a_container():
    ours = [service for service in SERVICES.values() if service["image"] == "creditapp"]
    assert sum("build" in service for service in ours) == 1
    assert all("backups:/data/backups" in service["volumes"] for service in ours)


def test_health_names_a_stopped_scheduler_and_the_pages_stay_in_service(bank):
    wait_until(lambda: requests.get(f"{bank.url}/health/").text == "ok")
    bank.kill("scheduler")
    try:
        wait_until(lambda: "scheduler: down" in requests.get(f"{bank.url}/health/").text)
        assert requests.get(f"{bank.url}/health/").status_code == 503
        assert not bank.is_healthy("scheduler")
        assert bank.is_healthy("web")
    finally:
        bank.start("scheduler")
