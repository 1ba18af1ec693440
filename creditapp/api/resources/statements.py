from rest_framework.serializers import BooleanField, CharField, DateField, DictField, IntegerField, ListField

from analysis.statements import CompanyStatements, PeriodFigures, PeriodKind, Scope, Severity
from analysis.statements.company import Restatement
from creditapp.accounts.permissions import Ability
from creditapp.api.operations import Call, operation
from creditapp.api.shapes import ExactNumber, Shape, Values, Whole, one_of, texts
from creditapp.companies.access import company_for
from creditapp.companies.models import Company
from creditapp.filings import resolutions
from creditapp.filings.statements import filing_set_of
from creditapp.filings.unconfirmed import unconfirmed
from creditapp.portfolio.imported import with_imported


class FindingSerializer(Shape):
    severity = one_of(Severity)
    code = CharField()
    message = CharField()


class PeriodSerializer(Shape):
    start = DateField()
    end = DateField()
    months = IntegerField()
    kind = one_of(PeriodKind)
    scope = one_of(Scope)
    currency = CharField()
    figures = DictField(child=ExactNumber(allow_null=True), help_text="Net, in thousands, in today's layout.")
    doubtful = texts(source="unverified")


class ChecklistSerializer(Shape):
    id = IntegerField()
    name = CharField()
    figures_to_confirm = IntegerField()
    rows_to_place = IntegerField()


class QuerySerializer(Shape):
    """Something unlikely. Correct the filing, or accept it as right."""

    key = CharField()
    message = CharField()
    filings = ListField(child=IntegerField())


class VersionSerializer(Shape):
    filing = IntegerField()
    figures = DictField(child=ExactNumber(allow_null=True), help_text="Only the lines that differ.")


class RestatementSerializer(Shape):
    """Filings that disagree about one period."""

    key = CharField()
    end = DateField()
    is_open = BooleanField()
    used = IntegerField(help_text="The filing whose version is in the figures.")
    versions = VersionSerializer(many=True)


class StatementsSerializer(Shape):
    open_points = texts(help_text="Until this is empty, no application can be submitted.")
    filings = ChecklistSerializer(many=True)
    queries = QuerySerializer(many=True)
    restatements = RestatementSerializer(many=True)
    findings = FindingSerializer(many=True)
    periods = PeriodSerializer(many=True)


class Acceptance(Shape):
    key = CharField()


class VersionChoice(Acceptance):
    filing = Whole()


@operation(gives=StatementsSerializer)
def get_statements(call: Call, company_id: int) -> Values:
    """Read the statements by period, and what in them waits for a person"""
    return _described(company_for(call.by, company_id))


@operation(takes=VersionChoice, gives=StatementsSerializer, needs=Ability.PREPARE)
def choose_version(call: Call, company_id: int) -> Values:
    """Choose which filing settles a restatement"""
    company = company_for(call.by, company_id)
    resolutions.choose_version(call.by, company, call.given["key"], call.given["filing"])
    return _described(company)


@operation(takes=Acceptance, gives=StatementsSerializer, needs=Ability.PREPARE)
def accept_query(call: Call, company_id: int) -> Values:
    """Confirm that queried figures are right"""
    company = company_for(call.by, company_id)
    resolutions.accept_query(call.by, company, call.given["key"])
    return _described(company)


def _described(company: Company) -> Values:
    filing_set = filing_set_of(company)
    statements = with_imported(company, filing_set.statements) or CompanyStatements(())
    ids, checklists = [stored.pk for stored in filing_set.stored], filing_set.statements.checklists
    return {
        "open_points": [point.message for point in unconfirmed(company, statements)],
        "filings": [
            {
                "id": stored.pk,
                "name": stored.document.name,
                "figures_to_confirm": len(checklists[index].cells),
                "rows_to_place": len(checklists[index].rows),
            }
            for index, stored in enumerate(filing_set.stored)
        ],
        "queries": [
            {"key": query.key, "message": query.message, "filings": [ids[index] for index in query.filings]}
            for query in statements.queries
        ],
        "restatements": [
            _restatement(period, each, ids) for period in statements.every_period for each in period.restatements
        ],
        "findings": statements.findings,
        "periods": statements.every_period,
    }


def _restatement(period: PeriodFigures, restatement: Restatement, ids: list[int]) -> Values:
    return {
        "key": restatement.key,
        "end": period.end,
        "is_open": restatement.is_open,
        "used": ids[restatement.used],
        "versions": [
            {"filing": ids[version.filing], "figures": {line: version.figures.get(line) for line in restatement.lines}}
            for version in restatement.versions
        ],
    }
