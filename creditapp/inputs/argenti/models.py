from django.conf import settings
from django.db import models

from creditapp.companies.models import Company


class Questionnaire(models.Model):
    """The latest answers to Argenti's questions about a company. Earlier ones are in the audit trail."""

    company = models.OneToOneField(Company, models.CASCADE, primary_key=True, related_name="questionnaire")
    # True or false by the key of the question; one that is left open is absent.
    answers = models.JSONField()
    answered_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    answered_at = models.DateTimeField(auto_now=True)

    def __str__(self) -> str:
        return f"Argenti, company {self.company_id}"
