from django.db.models import QuerySet
from rest_framework.serializers import BooleanField, CharField, DateField, DateTimeField, FloatField, IntegerField

from analysis.lending import InsolvencyStatus, Stage
from creditapp.accounts.permissions import Ability
from creditapp.api.operations import Call, operation
from creditapp.api.page_forms import checked, fields_of
from creditapp.api.shapes import Shape, one_of, shape
from creditapp.companies.access import company_for
from creditapp.companies.changes import save_company
from creditapp.companies.forms import CompanyForm
from creditapp.companies.models import Company
from creditapp.portfolio.listing import ListForm
from creditapp.registers.actions import enter_status
from creditapp.registers.forms import StatusForm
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


NewCompany = shape("NewCompany", fields_of(CompanyForm))
CompanyChange = shape("CompanyChange", fields_of(CompanyForm, optional=True))
InsolvencyEntry = shape("InsolvencyEntry", fields_of(StatusForm))


@operation(filters=fields_of(ListForm), gives=CompanySerializer)
def list_companies(call: Call) -> QuerySet[Company]:
    """Search the companies

    `q` is words of the name or the IČO, `section` a letter of CZ-NACE, and `change` that of the risk grade.
    """
    return checked(ListForm(None), call.given).companies(call.by)


@operation(takes=NewCompany, gives=CompanySerializer, needs=Ability.PREPARE, status=201)
def create_company(call: Call) -> Company:
    """Add a company

    An upload adds its company by itself.
    """
    return _saved(call, None)


@operation(gives=CompanySerializer)
def get_company(call: Call, company_id: int) -> Company:
    """Read a company"""
    return company_for(call.by, company_id)


@operation(takes=CompanyChange, gives=CompanySerializer, needs=Ability.PREPARE)
def change_company(call: Call, company_id: int) -> Company:
    """Change a company's details"""
    return _saved(call, company_for(call.by, company_id))


def _saved(call: Call, company: Company | None) -> Company:
    return save_company(call.by, checked(CompanyForm(None, instance=company), call.given).save(commit=False))


@operation(gives=InsolvencySerializer)
def get_insolvency(call: Call, company_id: int) -> InsolvencyStatus:
    """Read a company's insolvency status"""
    return insolvency_status(company_for(call.by, company_id))


@operation(takes=InsolvencyEntry, gives=InsolvencySerializer, needs=Ability.PREPARE)
def enter_insolvency(call: Call, company_id: int) -> InsolvencyStatus:
    """Record a check of the insolvency register"""
    company, form = company_for(call.by, company_id), checked(StatusForm(None), call.given)
    enter_status(call.by, company, form.record, **{name: form.cleaned_data[name] for name in ("case_number", "note")})
    return insolvency_status(company)
