from io import BytesIO

from django.http import FileResponse
from django.shortcuts import get_object_or_404
from django.utils.translation import get_language
from django.utils.translation import gettext as _
from rest_framework.serializers import (
    BooleanField,
    CharField,
    DateField,
    DateTimeField,
    IntegerField,
    ListField,
    SerializerMethodField,
    ValidationError,
)

from analysis.lending import Appraisal, Covenant, CovenantMetric, Recommendation, RuleState
from analysis.text import Text
from creditapp.accounts.permissions import Ability
from creditapp.api.errors import within
from creditapp.api.operations import Call, operation
from creditapp.api.resources.applications import application_for
from creditapp.api.resources.appraisal_shapes import AppraisalSerializer, CovenantSerializer
from creditapp.api.shapes import OPTIONAL, Shape, Values, one_of, optional_text, shape, texts
from creditapp.applications.deciding import decide
from creditapp.applications.decision_terms import DecisionTerms
from creditapp.applications.dossier import require_dossier
from creditapp.applications.fingerprint import fingerprint_of
from creditapp.applications.memo.current import memo_of
from creditapp.applications.memo.entries import Memo
from creditapp.applications.models import Decision, DecisionOutcome
from creditapp.applications.risk import AssessedRisk
from creditapp.applications.verdict import downloads
from creditapp.applications.workbook import download_workbook
from creditapp.company_pages.workbook.views import XLSX

MOST_CONDITIONS = 50


class DecisionSerializer(Shape):
    application = IntegerField(source="application_id")
    outcome = one_of(DecisionOutcome)
    recommendation = one_of(Recommendation, source="appraisal.recommendation")
    reasons = CharField()
    override_reason = CharField()
    conditions = texts()
    covenants = CovenantSerializer(many=True)
    valid_until = DateField(allow_null=True)
    proposed_grade = CharField(source="risk.proposal.grade", allow_null=True)
    accepts_grade = BooleanField(source="risk.accepted", allow_null=True)
    policy_version = IntegerField(source="policy.number")
    decided_by = CharField(source="decided_by.username")
    decided_at = DateTimeField()
    verdict_sha256 = SerializerMethodField(help_text="Of the frozen PDF, by language.")

    def get_verdict_sha256(self, decision: Decision) -> dict[str, str]:
        return dict(decision.files.values_list("language", "sha256"))


_SUGGESTED = "If left out, those of the memo: the policy's, unless the analyst changed them."
NewDecision = shape(
    "NewDecision",
    {
        "seen": CharField(help_text="The `fingerprint` of the appraisal that you read."),
        "outcome": one_of(DecisionOutcome),
        "reasons": CharField(max_length=6000),
        "override_reason": optional_text(6000),
        "valid_until": DateField(**OPTIONAL),
        "accepts_grade": BooleanField(required=False, help_text="Needed if the application has a `proposed_grade`."),
        "conditions": ListField(
            child=CharField(max_length=2000), max_length=MOST_CONDITIONS, required=False, help_text=_SUGGESTED
        ),
        "covenants": CovenantSerializer(many=True, required=False, help_text=_SUGGESTED),
    },
)


@operation(gives=AppraisalSerializer)
def get_appraisal(call: Call, application_id: int) -> Values:
    """Test the loan against the company and the policy

    On today's figures, or after a decision on those that it froze.
    """
    application = application_for(call, application_id)
    if decision := application.decision_made:
        notes = [*(decision.notices or ()), *decision.appraisal.notes]
        return _described(decision.appraisal, decision.risk, decision.policy.number) | {"notes": notes}
    dossier = require_dossier(application)
    return _described(dossier.appraisal, dossier.risk(), dossier.policy.number) | {
        "fingerprint": fingerprint_of(dossier),
        "open_points": [point.message for point in dossier.open_points],
        "notes": [*dossier.caveats(), *dossier.appraisal.notes],
    }


def _described(appraisal: Appraisal, risk: AssessedRisk, policy_version: int) -> Values:
    return {
        "appraisal": appraisal,
        "fingerprint": None,
        "open_points": [],
        "policy_version": policy_version,
        "risk_grade": risk.statistical_grade,
        "risk": risk.headline,
        "rules_not_checked": [rule.key for rule in appraisal.rules if rule.state is RuleState.NOT_CHECKED],
        "warning_signs": [sign.message for sign in appraisal.warning_signs],
        "notes": appraisal.notes,
    }


@operation(gives=DecisionSerializer)
def get_decision(call: Call, application_id: int) -> Decision:
    """Read an application's decision"""
    return get_object_or_404(Decision, application=application_for(call, application_id))


@operation(takes=NewDecision, gives=DecisionSerializer, needs=Ability.DECIDE, status=201)
def decide_application(call: Call, application_id: int) -> Decision:
    """Decide a submitted application, which freezes its figures and its verdict

    An outcome against the recommendation needs `override_reason`.
    """
    application, given = application_for(call, application_id), call.given
    suggested, outcome = memo_of(require_dossier(application)), DecisionOutcome(given["outcome"])
    ruling = DecisionTerms(
        outcome,
        given["reasons"],
        given.get("override_reason", ""),
        _conditions(given.get("conditions"), suggested, outcome),
        covenants_from(given["covenants"]) if "covenants" in given else suggested.covenants,
        given.get("valid_until"),
        given.get("accepts_grade"),
    )
    return decide(call.by, application, ruling, seen=given["seen"])


def _conditions(given: list[str] | None, suggested: Memo, outcome: DecisionOutcome) -> tuple[Text, ...]:
    """A suggested condition, sent back in either language, keeps both."""
    if given is None:
        return suggested.conditions if outcome == DecisionOutcome.APPROVE_WITH_CONDITIONS else ()
    known = {words: condition for condition in suggested.conditions for words in (condition.en, condition.cs)}
    return tuple(known.get(words, Text.same(words)) for words in given)


def covenants_from(given: list[Values]) -> tuple[Covenant, ...]:
    with within("covenants"):
        if len({each["metric"] for each in given}) < len(given):
            raise ValidationError(_("Give each metric once."))
        return tuple(Covenant(CovenantMetric(each["metric"]), each["limit"]) for each in given)


@operation(gives="application/pdf")
def download_verdict(call: Call, application_id: int) -> FileResponse:
    """Download the verdict as PDF

    The frozen one after a decision; before it, a draft on today's figures.
    """
    application = application_for(call, application_id)
    name, content = downloads.download_verdict(call.by, application, get_language())
    return FileResponse(BytesIO(content), as_attachment=True, filename=name)


@operation(gives=XLSX)
def download_request_workbook(call: Call, application_id: int) -> FileResponse:
    """Download the analysis with the request, its cover and its schedules as XLSX"""
    return download_workbook(call.by, application_for(call, application_id))
