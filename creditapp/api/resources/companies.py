from django.db.models import QuerySet
from rest_framework.serializers import (
    BooleanField,
    CharField,
    ChoiceField,
    DateField,
    DateTimeField,
    FloatField,
    IntegerField,
)

from analysis.lending import InsolvencyStatus, Stage
from creditapp.accounts.permissions import Ability
from creditapp.api.errors import as_invalid
from creditapp.api.operations import Call, operation
from creditapp.api.resources.tables import edition_field
from creditapp.api.shapes import OPTIONAL, Fields, Shape, Whole, one_of, optional_text, shape
from creditapp.companies.access import company_for
from creditapp.companies.changes import company_to_add, save_company
from creditapp.companies.details import activity_digits, normalised_ico
from creditapp.companies.models import INDEXES, Company
from creditapp.portfolio.listing import SECTIONS, Search, listed_companies
from creditapp.registers.actions import enter_status
from creditapp.registers.status import insolvency_status


class StandingSerializer(Shape):
    """The latest period in brief. It follows a change of the figures within moments."""

    end = DateField()
    risk_grade = CharField(help_text="A to E; empty where there is none.")
    risk_score = FloatField(allow_null=True)
    is_doubtful = BooleanField()


class CompanySerializer(Shape):
    id = IntegerField()
    name = CharField()
    ico = CharField()
    seat = CharField()
    nace = CharField()
    nace_edition = IntegerField()
    employees = IntegerField(allow_null=True)
    is_sample = BooleanField()
    standing = StandingSerializer(allow_null=True)
    created_at = DateTimeField()


class InsolvencySerializer(Shape):
    stage = one_of(Stage)
    since = DateField(allow_null=True)
    checked_on = DateField(allow_null=True, help_text="While this is null, the stage `none` means only “not known”.")


def _details(*, required: bool) -> Fields:
    return {
        "name": CharField(max_length=255, required=required),
        "ico": optional_text(),
        "seat": optional_text(255),
        "nace": optional_text(),
        "nace_edition": edition_field(),
        "employees": Whole(**OPTIONAL),
    }


NewCompany = shape("NewCompany", _details(required=True))
CompanyChange = shape("CompanyChange", _details(required=False))
_INSOLVENCY_ENTRY: Fields = {
    "stage": one_of(Stage),
    "since": DateField(**OPTIONAL),
    "checked_on": DateField(**OPTIONAL),
    "case_number": optional_text(60),
    "note": optional_text(2000),
}
InsolvencyEntry = shape("InsolvencyEntry", _INSOLVENCY_ENTRY)
_SORTS = (
    "name",
    "end",
    "risk_score",
    "grades_lost",
    "sales",
    "total_assets",
    "net_roa",
    "equity_ratio",
    "current_ratio",
)
FILTERS: Fields = {
    "q": optional_text(255),
    "section": ChoiceField(sorted(SECTIONS), required=False),
    "grade": ChoiceField(["A", "B", "C", "D", "E", "none"], required=False),
    "change": ChoiceField(["better", "worse"], required=False),
    "sort": ChoiceField([sign + key for key in _SORTS for sign in ("", "-")], required=False),
}


@operation(filters=FILTERS, gives=CompanySerializer)
def list_companies(call: Call) -> QuerySet[Company]:
    """Search the companies

    `q` is words of the name or the IČO, `section` a letter of CZ-NACE, and `change` that of the risk grade.
    """
    return listed_companies(call.by, Search(**call.given))


@operation(takes=NewCompany, gives=CompanySerializer, needs=Ability.PREPARE, status=201)
def create_company(call: Call) -> Company:
    """Add a company

    An upload adds its company by itself.
    """
    return _saved(call, company_to_add(call.by, call.given["name"], call.given.get("ico", "")))


@operation(gives=CompanySerializer)
def get_company(call: Call, company_id: int) -> Company:
    """Read a company"""
    return company_for(call.by, company_id)


@operation(takes=CompanyChange, gives=CompanySerializer, needs=Ability.PREPARE)
def change_company(call: Call, company_id: int) -> Company:
    """Change a company's details"""
    return _saved(call, company_for(call.by, company_id))


def _saved(call: Call, company: Company) -> Company:
    # Another edition may not have the stored activity, so that is checked too.
    activity = call.given.pop("nace", str(company.activity or ""))
    for name, value in call.given.items():
        setattr(company, name, value)
    with as_invalid("ico"):
        company.ico = normalised_ico(company.ico)
    with as_invalid("nace"):
        company.nace = activity_digits(activity, company.nace_edition)
    with as_invalid():
        company.full_clean(exclude=INDEXES)
    return save_company(call.by, company)


@operation(gives=InsolvencySerializer)
def get_insolvency(call: Call, company_id: int) -> InsolvencyStatus:
    """Read a company's insolvency status"""
    return insolvency_status(company_for(call.by, company_id))


@operation(takes=InsolvencyEntry, gives=InsolvencySerializer, needs=Ability.PREPARE)
def enter_insolvency(call: Call, company_id: int) -> InsolvencyStatus:
    """Record a check of the insolvency register"""
    company, given = company_for(call.by, company_id), call.given
    with as_invalid(among=_INSOLVENCY_ENTRY):
        status = InsolvencyStatus(Stage(given["stage"]), given.get("since"), given.get("checked_on"))
    enter_status(call.by, company, status, case_number=given.get("case_number", ""), note=given.get("note", ""))
    return insolvency_status(company)
