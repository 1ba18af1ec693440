"""The calls of docs/api.md, run as they are written against a running installation."""

import hashlib
import json
import os
import re
import secrets
import shutil
import subprocess
from pathlib import Path

from django.urls import reverse

from tests.generator import statement_pdf
from tests.support.officer import Officer
from tests.support.server import PATIENCE_SECONDS
from tests.support.shared import skip_outside_ci

MANUAL = Path(__file__).resolve().parents[2] / "docs" / "api.md"


def run_documented_calls(url, admin_password, folder):
    """From a report to a verdict, as two new users. The report, the answers and the PDF are left in the folder."""
    if not (shutil.which("curl") and shutil.which("jq")):
        skip_outside_ci("curl and jq are not installed")
    admin = Officer(url, "admin", admin_password)
    variables = {role.upper(): _new_users_token(admin, role) for role in ("analyst", "approver")}
    (folder / "report.pdf").write_bytes(statement_pdf("Soustružna s.r.o.", "27182819"))
    script = "\n".join(re.findall(r"```sh\n(.*?)```", MANUAL.read_text(), re.DOTALL))

    done = subprocess.run(
        ["bash", "-euo", "pipefail", "-c", script],
        cwd=folder,
        env={"PATH": os.environ["PATH"], "SERVER": url, **variables},
        capture_output=True,
        text=True,
        timeout=PATIENCE_SECONDS,
    )

    analysis, appraisal, decision = (_answer(folder, name, done) for name in ("analysis", "appraisal", "decision"))
    assert analysis["company"] == {"name": "Soustružna s.r.o.", "ico": "27182819"}
    # The annuity formula for CZK 2,000,000 at 6.5 % over 60 months.
    assert appraisal["payment"] == 39_132.30
    assert (decision["outcome"], decision["decided_by"]) == ("approve_with_conditions", "api-approver")
    assert hashlib.sha256((folder / "verdict.pdf").read_bytes()).hexdigest() == decision["verdict_sha256"]["cs"]


def _answer(folder, name, done):
    written = {path.name: path.read_text()[:300] for path in folder.glob("*.json")}
    assert done.returncode == 0, (done.stdout, done.stderr, written)
    return json.loads((folder / f"{name}.json").read_text())


def _new_users_token(admin, role):
    username, password = f"api-{role}", secrets.token_urlsafe()
    admin.post(reverse("accounts:new_user"), username=username, role=role, is_active="on", new_password=password)
    page = Officer(admin.url, username, password).post(reverse("api:tokens"), name="curl")
    return re.search(r"creditapp_\w+", page.text)[0]
