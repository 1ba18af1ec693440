"""Installed from a git URL or a wheel, with only the dependencies that it declares, away from the checkout."""

import shutil
import subprocess
import sys
from pathlib import Path
from zipfile import ZipFile

import pytest

from tests.generator import numbered_report
from tests.generator.scanner import Scanner
from tests.support.officer import Officer
from tests.support.server import serving, wait_until
from tests.support.words import pages_of, words_of

CHECKOUT = Path(__file__).parents[2]
PIP = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]
APPLICATION = {"product": "term_loan", "amount": "10 000 000", "rate": "6", "months": "60", "purpose": "Hala"}


def run(*command, **options):
    done = subprocess.run(command, capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    """The checkout as it is now, committed."""
    folder = tmp_path_factory.mktemp("repository")
    for name in run("git", "ls-files", "--cached", "--others", "--exclude-standard", cwd=CHECKOUT).splitlines():
        if (CHECKOUT / name).is_file():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(CHECKOUT / name, folder / name)
    for step in (["init"], ["add", "."], ["commit", "--no-gpg-sign", "--message", "Everything"]):
        run("git", "-c", "user.name=test", "-c", "user.email=test@example.org", *step, cwd=folder)
    return folder


@pytest.fixture(scope="module")
def environment(repository, tmp_path_factory):
    folder = tmp_path_factory.mktemp("environment")
    run(sys.executable, "-m", "venv", "--without-pip", folder)
    pinned = ["--constraint", CHECKOUT / "constraints.txt"]
    run(*PIP, "--python", folder / "bin/python", "install", "--no-compile", *pinned, f"git+{repository.as_uri()}")
    yield folder
    shutil.rmtree(folder)


def test_the_wheel_holds_the_same_files_as_an_install_from_git(repository, environment, tmp_path):
    run(*PIP, "wheel", "--no-deps", "--wheel-dir", tmp_path, repository)
    [wheel], [installed] = tmp_path.glob("*.whl"), environment.glob("lib/*/site-packages")
    with ZipFile(wheel) as archive:
        packed = {name: archive.read(name) for name in archive.namelist() if ".dist-info/" not in name}
    files = [path for package in ("analysis", "creditapp") for path in (installed / package).rglob("*.*")]
    assert packed == {str(path.relative_to(installed)): path.read_bytes() for path in files if path.suffix != ".pyc"}


def test_it_takes_a_scan_to_a_czech_verdict(environment, tmp_path):
    ico, pdf = numbered_report(1, scope="M", gross_columns=False)
    assert "serve" in run(environment / "bin/creditapp", "--help", cwd=tmp_path)
    with serving(tmp_path, "--demo", python=environment / "bin/python") as server:
        officer = Officer(server.url, "analyst", server.passwords["analyst"])
        officer.session.headers["Accept-Language"] = "cs"
        status = officer.upload("sken.pdf", Scanner().scan(pdf))
        company = wait_until(lambda: officer.get(status).headers.get("Location"), server.log.read_text)
        overview = "/".join(company.split("/")[:3]) + "/"
        assert "Silné stránky" in words_of(officer.get(overview))
        application = officer.post(f"{overview}loans/new/", **APPLICATION).headers["Location"]
        verdict = pages_of(officer.get(f"{application}verdict-cs.pdf").content)[0]
    assert ico in verdict
    assert "193 328 Kč" in verdict
