from django.http import FileResponse
from django.utils.translation import get_language
from rest_framework.response import Response
from rest_framework.serializers import BooleanField, CharField, ChoiceField, DictField, FloatField, ListField

from analysis.summary import CompanyAnalysis
from creditapp.api.operations import Call, operation
from creditapp.api.resources.statements import FindingSerializer, PeriodSerializer
from creditapp.api.shapes import Shape, texts
from creditapp.assessments.current import company_analysis
from creditapp.assessments.other_periods import why_no_analysis
from creditapp.assessments.recompute import current_results
from creditapp.companies.access import company_for
from creditapp.companies.models import Company
from creditapp.company_pages.workbook.views import XLSX, workbook_download
from creditapp.filings.statements import company_statements
from creditapp.ui.refusals import Refused


class IndicatorSerializer(Shape):
    value = FloatField(allow_null=True)
    reason = CharField(required=False, help_text="Why there is no value.")
    doubtful = BooleanField(required=False)
    approximate = BooleanField(required=False)


class ScoreSerializer(Shape):
    score = FloatField(allow_null=True)
    zone = ChoiceField(["healthy", "grey", "distress"], allow_null=True)
    reason = CharField(required=False, help_text="Why there is no score.")


class RiskSerializer(Shape):
    grade = CharField(allow_null=True, help_text="A to E.")
    score = FloatField(allow_null=True, help_text="Higher is riskier.")
    summary = CharField()


class AnalysedPeriodSerializer(PeriodSerializer):
    approximate = texts()
    indicators = DictField(child=IndicatorSerializer())
    models = DictField(child=ScoreSerializer())
    risk = RiskSerializer()
    peers = DictField(allow_null=True)
    structure = DictField()
    value = DictField()


class AnalysedCompanySerializer(Shape):
    name = CharField()
    ico = CharField(allow_null=True)


class AnalysisSerializer(Shape):
    """What `creditapp analyse --format json` prints, with the company's inputs, adjustments and peers."""

    company = AnalysedCompanySerializer()
    periods = AnalysedPeriodSerializer(many=True)
    findings = FindingSerializer(many=True)
    trailing_year = DictField(allow_null=True, help_text="The twelve months to the latest interim.")
    assessment = DictField()
    pyramids = DictField(allow_null=True)
    argenti = DictField(allow_null=True)
    adjusted = BooleanField()
    adjustments = ListField(child=DictField())


@operation(gives=AnalysisSerializer)
def get_analysis(call: Call, company_id: int) -> Response:
    """Read the whole analysis

    It includes every change made before the request.
    """
    company = company_for(call.by, company_id)
    results = current_results(company)
    if not results:
        raise Refused(why_no_analysis(company_statements(company)))
    # A new name or IČO changes no figure, so the stored analysis may have the old one.
    return Response(results[get_language()] | {"company": {"name": company.name, "ico": company.ico or None}})


@operation(gives=XLSX)
def download_workbook(call: Call, company_id: int) -> FileResponse:
    """Download the analysis as XLSX"""
    company = company_for(call.by, company_id)
    return workbook_download(call.by, company, required_analysis(company))


def required_analysis(company: Company) -> CompanyAnalysis:
    if analysis := company_analysis(company):
        return analysis
    raise Refused(why_no_analysis(company_statements(company)))
