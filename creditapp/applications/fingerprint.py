"""Whether the verdict would still print what somebody read, or what the analyst submitted."""

import hashlib
import json
from dataclasses import asdict

from analysis.lending import InsolvencyStatus
from analysis.stored import Json, dump, load
from creditapp.applications.dossier import Dossier, dossier_of
from creditapp.applications.models import Application
from creditapp.applications.verdict.sections import verdict_document
from creditapp.policy.models import PolicyVersion


def fingerprint_of(dossier: Dossier) -> str:
    """Of every word and figure in the draft verdict but its date, at this step of the application."""
    verdict = _hash_of_verdict(dossier, without=("dated",))
    return hashlib.sha256(f"{dossier.application.version} {dump(dossier.exposure)} {verdict}".encode()).hexdigest()


def submitted_basis(dossier: Dossier) -> Json:
    return {
        "fingerprint": _fingerprint_of_figures(dossier),
        "policy": dossier.policy.number,
        "insolvency": dump(dossier.appraisal.request.insolvency),
    }


def recheck(application: Application) -> Application:
    """A submission survives a change of the company's revision that alters nothing in its verdict.

    It is compared under the policy and the insolvency status of its day: news in those is for the approver to weigh.
    """
    basis = application.submitted_basis
    if basis and application.figures_changed:
        policy = PolicyVersion.objects.get(number=basis["policy"])
        dossier = dossier_of(application, policy=policy, insolvency=load(InsolvencyStatus, basis["insolvency"]))
        if dossier and _fingerprint_of_figures(dossier) == basis["fingerprint"]:
            same = Application.objects.filter(pk=application.pk, version=application.version)
            same.update(submitted_revision=dossier.revision)
            application.submitted_revision = dossier.revision
    return application


def _fingerprint_of_figures(dossier: Dossier) -> str:
    return _hash_of_verdict(dossier, without=("dated", "notices", "signatures"))


def _hash_of_verdict(dossier: Dossier, without: tuple[str, ...]) -> str:
    """Other loans are news for the approver, and no reason to submit again; `fingerprint_of` adds them."""
    printed = asdict(verdict_document(dossier, None, "en", with_exposure=False))
    for part in without:
        del printed["front"][part]
    return hashlib.sha256(json.dumps(printed, sort_keys=True).encode()).hexdigest()
