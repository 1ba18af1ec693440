"""Handing out a verdict."""

import hashlib

from django.db.models.fields.files import FieldFile
from django.utils.translation import gettext_lazy

from analysis.text import Text
from creditapp.accounts.models import User
from creditapp.applications.dossier import require_dossier
from creditapp.applications.models import Application
from creditapp.applications.transitions import log
from creditapp.applications.verdict.sections import verdict_pdf
from creditapp.ui.refusals import Refused

DAMAGED = gettext_lazy(
    "The stored verdict is missing or differs from the frozen one; ask an administrator to restore it from a backup."
)


def download_verdict(by: User, application: Application, language: str) -> tuple[str, bytes]:
    """The file's name and content: what the decision froze, or else a draft on today's figures."""
    stem = f"{application.reference.replace('/', '-')}-{language}"
    if decision := application.decision_made:
        stored = decision.files.get(language=language)
        content = as_frozen(stored.file, stored.sha256)
        summary = Text("downloaded the verdict", "stažen protokol o rozhodnutí")
        log(by, application, "verdict_downloaded", summary, {"language": language, "sha256": stored.sha256})
        return f"verdict-{stem}.pdf", content
    content = verdict_pdf(require_dossier(application), None, language)
    summary = Text("downloaded a draft verdict", "stažen koncept protokolu")
    log(by, application, "draft_downloaded", summary, {"language": language})
    return f"draft-verdict-{stem}.pdf", content


def as_frozen(file: FieldFile, sha256: str) -> bytes:
    try:
        with file.open("rb") as stream:
            content = bytes(stream.read())
    except FileNotFoundError:
        raise Refused(DAMAGED) from None
    if hashlib.sha256(content).hexdigest() != sha256:
        raise Refused(DAMAGED)
    return content
