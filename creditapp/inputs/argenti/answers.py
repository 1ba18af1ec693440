"""Storing the answers to Argenti's questionnaire."""

from collections.abc import Mapping

from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from analysis.scoring.argenti import QUESTIONS
from analysis.text import Text
from creditapp.accounts.models import User
from creditapp.accounts.permissions import Ability, require
from creditapp.audit.changes import differences
from creditapp.audit.trail import record
from creditapp.companies.changes import figures_changed
from creditapp.companies.models import Company, stored_company
from creditapp.inputs.argenti.models import Questionnaire
from creditapp.storage.prepared import prepared
from creditapp.ui.refusals import Refused

_NOT_AN_ANSWER = _("“%(key)s” is not a question of Argenti's answered with yes or no.")


def stored_answers(company: Company) -> dict[str, bool]:
    return _answers(company).first() or {}


@prepared
def _answers(company: Company) -> "QuerySet[Questionnaire, dict[str, bool]]":
    return Questionnaire.objects.filter(company=company).values_list("answers", flat=True)


@transaction.atomic
def save_answers(by: User, company: Company, answers: Mapping[str, bool]) -> None:
    """Replaces all earlier answers; a question that is absent is left open."""
    require(by, Ability.PREPARE)
    keys = {question.key for question in QUESTIONS}
    for key, answer in answers.items():
        if key not in keys or not isinstance(answer, bool):
            raise Refused(_NOT_AN_ANSWER % {"key": key})
    # Two people saving at once take turns, so that the trail shows what each of them replaced.
    stored_company(company.pk, locked=True)
    before, after = stored_answers(company), dict(answers)
    if before == after:
        return
    Questionnaire.objects.update_or_create(company=company, defaults={"answers": after, "answered_by": by})
    summary = Text("Answered Argenti's questionnaire", "Vyplněn Argentiho dotazník")
    details = {"before": before, "after": after}
    changes = differences(before, after, {question.key: question.statement for question in QUESTIONS})
    record(by, "questionnaire.answered", summary, company_id=company.pk, details=details, changes=changes)
    figures_changed(company)
