import msgspec
from django.db import models
from django.utils.functional import cached_property

from analysis.summary import Basis, CompanyAnalysis
from creditapp.companies.models import Company


class Assessment(models.Model):
    """The latest analysis of a company. It can always be computed again, and is whenever it is out of date."""

    company = models.OneToOneField(Company, models.CASCADE, primary_key=True, related_name="assessment")
    revision = models.PositiveIntegerField()
    # Names the formulas that computed it, so that an upgrade never shows results of the release before.
    program = models.CharField(max_length=64)
    computed_at = models.DateTimeField()
    # The Basis as JSON, from which pages explain any number. Empty where there are no statements.
    basis = models.TextField()
    # CompanyAnalysis.to_json(), by language. Empty until `current_results` has been asked.
    results = models.JSONField()

    def __str__(self) -> str:
        return f"{self.company_id} at revision {self.revision}"

    @cached_property
    def analysis(self) -> CompanyAnalysis | None:
        return CompanyAnalysis(msgspec.json.decode(self.basis, type=Basis)) if self.basis else None
