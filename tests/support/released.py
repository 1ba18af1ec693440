"""Rows exactly as release 0.1.0 wrote them."""

import json
import re
from pathlib import Path
from zipfile import ZipFile

from creditapp.applications.models import Application, Decision
from creditapp.policy.models import PolicyVersion

BACKUP = Path(__file__).parents[1] / "embedded" / "releases" / "0.1.0.zip"


def released_rows(table):
    with ZipFile(BACKUP) as backup:
        return [json.loads(line) for line in backup.read(f"tables/{table}.jsonl").splitlines()]


def restore_decision(user, company, **changes):
    """Its policy, the decided application 1 and the draft 2, moved to this user and company."""
    PolicyVersion.objects.create(**released_rows("policy_policyversion")[0])
    for row in released_rows("applications_application"):
        Application.objects.create(**row | {"author_id": user.pk, "company_id": company.pk})
    Decision.objects.create(**released_rows("applications_decision")[0] | {"decided_by_id": user.pk} | changes)


def figures_in(words):
    return re.findall(r"−?\d+(?:[.,]\d+)*", words)
