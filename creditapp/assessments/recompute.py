"""Analysing a company and storing the result."""

import hashlib
from functools import cache
from importlib.resources import files
from pathlib import Path
from typing import Any

import msgspec
from django.conf import settings
from django.db import transaction
from django.db.models import F, QuerySet
from django.utils import timezone, translation

from analysis.summary import CompanyAnalysis
from creditapp.assessments.basis import basis_of
from creditapp.assessments.models import Assessment
from creditapp.companies.models import Company, stored_company
from creditapp.jobs.models import Job
from creditapp.monitoring.retesting import retest
from creditapp.portfolio import standings
from creditapp.storage.prepared import prepared


@cache
def program_fingerprint() -> str:
    sources = sorted(
        path for path in Path(str(files("analysis"))).rglob("*") if path.suffix in (".py", ".csv", ".json")
    )
    return hashlib.sha256(b"".join(path.read_bytes() for path in sources)).hexdigest()


def run_assessment_job(job: Job) -> None:
    """A burst of changes queues several jobs; all but the first find nothing to do."""
    if company := Company.objects.filter(pk=job.arguments["company_id"]).first():
        current_assessment(company)


def current_results(company: Company) -> dict[str, Any]:
    """Every result, by language. Writing them all out takes long and only the API asks, so it is done at first need."""
    assessment = current_assessment(company)
    same = Assessment.objects.filter(pk=company.pk, computed_at=assessment.computed_at)
    results: dict[str, Any] | None = same.values_list("results", flat=True).first()
    if not results and assessment.analysis:
        results = _results_by_language(assessment.analysis)
        same.update(results=results)
    return results or {}


def current_assessment(company: Company) -> Assessment:
    """Never out of date: if the worker has not caught up with a change, the analysis is made here and now."""
    return _up_to_date(company, program_fingerprint()).first() or _recompute(company.pk)


@prepared
def _up_to_date(company: Company, program: str) -> QuerySet[Assessment]:
    return Assessment.objects.filter(company=company, revision=F("company__revision"), program=program).defer("results")


def _recompute(company_id: int) -> Assessment:
    """Computes outside any lock, and starts again if the company changed meanwhile."""
    while True:
        company = stored_company(company_id)
        basis = basis_of(company)
        analysis = CompanyAnalysis(basis) if basis else None
        assessment = Assessment(
            company=company,
            revision=company.revision,
            program=program_fingerprint(),
            computed_at=timezone.now(),
            basis=msgspec.json.encode(basis).decode() if basis else "",
            results={},
        )
        assessment.analysis = analysis
        with transaction.atomic():
            if stored_company(company_id, locked=True).revision == company.revision:
                _store(assessment)
                _pass_on(company, analysis)
                return assessment


def _store(assessment: Assessment) -> None:
    fields = ["revision", "program", "computed_at", "basis", "results"]
    Assessment.objects.bulk_create([assessment], update_conflicts=True, unique_fields=["company"], update_fields=fields)


def _results_by_language(analysis: CompanyAnalysis) -> dict[str, object]:
    results: dict[str, object] = {}
    for language, _name in settings.LANGUAGES:
        with translation.override(language):
            results[language] = analysis.to_json()
    return results


def _pass_on(company: Company, analysis: CompanyAnalysis | None) -> None:
    """What else follows from a new analysis, in its transaction."""
    standings.record(company, analysis.evaluation if analysis else None, analysis.red_flags if analysis else ())
    retest(company, analysis)
