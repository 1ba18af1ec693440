"""Writes this release's backup into tests/embedded/releases. pytest runs it only when it is named."""

import hashlib
import json
import tomllib
from pathlib import Path

import pytest
from django.conf import global_settings

from creditapp.backups.writing import write_backup
from tests.embedded.test_releases import PASSWORD, RELEASES
from tests.generator import Company
from tests.support.sample_bank import furnish

VERSION = tomllib.loads((Path(__file__).parents[2] / "pyproject.toml").read_text())["project"]["version"]


@pytest.mark.django_db(transaction=True)
def test_write_it(analyst, approver, administrator, client_of, run_jobs, settings):
    settings.PASSWORD_HASHERS = global_settings.PASSWORD_HASHERS
    administrator.set_password(PASSWORD)
    administrator.save()
    client = client_of(administrator)
    ids = furnish(analyst, approver, client, run_jobs)
    company = f"/companies/{ids['company_id']}"
    decided, draft = f"/applications/{ids['decided_id']}", f"/applications/{ids['application_id']}"
    files = [f"{decided}/verdict-cs.pdf", f"{decided}/verdict-en.pdf", f"{draft}/documents/{ids['attachment_id']}/"]
    files += [f"/documents/{ids['document_id']}/", f"/tables/{ids['table_id']}/"]
    expected = {
        "checksums": {path: hashlib.sha256(client.get(path).getvalue()).hexdigest() for path in files},
        "words": {
            f"{company}/": ["12345679", f"{Company().net(2023)['total_assets']:,}", "With the analyst"],
            f"{company}/statements/": [f"{Company().net(2024)['total_assets']:,}"],
            f"{company}/history/": ["analyst", "approver"],
            f"{decided}/": ["Approved with conditions", "Earnings cover the debt.", "1,933.28"],
            f"{draft}/": ["1,933.28"],
            f"/filings/{ids['filing_id']}/": ["Total assets"],
            f"/benchmarks/bank-{ids['benchmark_id']}/": ["25.1"],
            f"/scorecard/tests/{ids['trial_id']}/": ["Statements tested: 200"],
            f"/companies/imports/{ids['import_id']}/": ["Rows imported: 6 of 6"],
            "/watch-list/": ["Vzor"],
            "/watch-list/loans/": ["Vzor"],
            "/policy/1/": ["Version 1"],
        },
    }
    RELEASES.mkdir(exist_ok=True)
    assert write_backup(RELEASES / f"{VERSION}.zip") == []
    (RELEASES / f"{VERSION}.json").write_text(json.dumps(expected, indent=1) + "\n")
