"""The company as a lender sees it: its register of debts, the lender's figures and the headline risk."""

from django.core.validators import DecimalValidator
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

from analysis.indicators import OVERRULABLE, Overrule
from analysis.lending import DebtKind, ExistingDebt
from creditapp.accounts.permissions import Ability
from creditapp.api.errors import within
from creditapp.api.operations import Call, operation
from creditapp.api.resources.analyses import required_analysis
from creditapp.api.resources.application_parts import DEBT_TERMS, records_of
from creditapp.api.resources.appraisal_shapes import HeadlineRiskSerializer
from creditapp.api.shapes import OPTIONAL, ExactNumber, Shape, Values, Whole, shape, texts
from creditapp.assessments.current import latest_period_end
from creditapp.assessments.debt_today import debt_today_of
from creditapp.assessments.headline import headline_of
from creditapp.companies.access import company_for, record_for
from creditapp.companies.models import Company
from creditapp.debts.changes import MOST_DEBTS, NewList, save_register
from creditapp.debts.register import register_of
from creditapp.inputs.models import StepOverrule
from creditapp.inputs.overrules import overrule_step, restore_step
from creditapp.ui.record_forms import values_of

Debt = shape(
    "Debt",
    {
        "id": Whole(help_text="Send it back to keep the debt's place in applications.", **OPTIONAL),
        **DEBT_TERMS,
        "granted_in": CharField(help_text="This bank's application; ignored if sent.", **OPTIONAL),
    },
)
_ROWS: Values = {"many": True, "max_length": MOST_DEBTS}
DebtRegister = shape(
    "DebtRegister",
    {
        "version": Whole(help_text="Goes up with every change; send it back with yours."),
        "listed": BooleanField(
            required=False, help_text="With no debts, true means “has none” and false “not listed”."
        ),
        "principal_due": ExactNumber(help_text="Of all the loans together, within a year.", **OPTIONAL),
        "debts": Debt(**_ROWS),
    },
    "Amounts are in crowns.",
)


class BridgeStepSerializer(Shape):
    key = CharField(source="quantity.key")
    name = CharField(source="quantity.name")
    sign = IntegerField()
    value = FloatField(source="result.value", allow_null=True)
    computed = FloatField(source="computed.value", allow_null=True, help_text="Without the overrule.")
    may_be_overruled = BooleanField()
    overruled_because = CharField(source="overrule.reason", allow_null=True)


class BridgeSerializer(Shape):
    """In thousands."""

    key = CharField(source="figure.key")
    name = CharField(source="figure.name")
    value = FloatField(source="result.value", allow_null=True)
    steps = BridgeStepSerializer(many=True)


class DebtTodaySerializer(Shape):
    """In crowns."""

    repayable = BooleanField(allow_null=True)
    message = CharField()
    ebitda = ExactNumber(source="cover.ebitda", allow_null=True)
    debt_service = ExactNumber(source="cover.total_service", allow_null=True)
    is_estimated = BooleanField(source="cover.estimated")
    cover = FloatField(source="cover.value", allow_null=True)
    cover_at_best = FloatField(source="cover.at_most", allow_null=True)
    net_debt = ExactNumber(allow_null=True)
    leverage = FloatField(allow_null=True)
    agrees_with_balance_sheet = BooleanField(source="reconciliation.agrees")
    reconciliation = CharField(source="reconciliation.message")
    notes = texts()


class LendingSerializer(Shape):
    period_end = DateField()
    risk = HeadlineRiskSerializer()
    debt_today = DebtTodaySerializer()
    bridges = BridgeSerializer(many=True)


class OverruleSerializer(Shape):
    id = IntegerField()
    end = DateField()
    step = CharField()
    amount = ExactNumber(help_text="In thousands.")
    reason = CharField()
    created_by = CharField(source="author.username")
    created_at = DateTimeField()


NewOverrule = shape(
    "NewOverrule",
    {
        "end": DateField(),
        "step": ChoiceField(sorted(OVERRULABLE)),
        "amount": ExactNumber(help_text="In thousands, in the step's place.", validators=[DecimalValidator(15, 3)]),
        "reason": CharField(max_length=2000),
    },
)


@operation(gives=LendingSerializer)
def get_lending(call: Call, company_id: int) -> Values:
    """Read the headline risk, the lender's figures, and whether today's debt can be repaid"""
    company = company_for(call.by, company_id)
    analysis = required_analysis(company)
    end = analysis.statements.periods[-1].end
    return {
        "period_end": end,
        "risk": headline_of(company, analysis),
        "debt_today": debt_today_of(analysis, register_of(company, end)),
        "bridges": analysis.bridges(),
    }


@operation(gives=DebtRegister)
def get_debts(call: Call, company_id: int) -> Values:
    """Read the register of debts"""
    return _register(company_for(call.by, company_id))


@operation(takes=DebtRegister, gives=DebtRegister, needs=Ability.PREPARE)
def replace_debts(call: Call, company_id: int) -> Values:
    """Replace the register of debts

    Debts that are left out are removed.
    """
    company, given = company_for(call.by, company_id), call.given
    terms = [{name: value for name, value in row.items() if name in DEBT_TERMS} for row in given["debts"]]
    with within("debts"):
        debts = records_of(ExistingDebt, DebtKind, DEBT_TERMS, terms)
    new = NewList(
        [(row.get("id"), debt) for row, debt in zip(given["debts"], debts, strict=True)],
        latest_period_end(company),
        has_no_others=given.get("listed", False),
        principal_due=given.get("principal_due"),
    )
    save_register(call.by, company, new, version=given["version"])
    return _register(company)


def _register(company: Company) -> Values:
    register = register_of(company, latest_period_end(company))
    return {
        "version": register.head.version,
        "listed": register.head.is_listed,
        "principal_due": register.principal_due,
        "debts": [
            values_of(one.debt) | {"id": one.id, "granted_in": one.reference or None} for one in register.entries
        ],
    }


@operation(filters={}, gives=OverruleSerializer)
def list_overrules(call: Call, company_id: int) -> QuerySet[StepOverrule]:
    """List the overruled steps to the lender's figures"""
    return company_for(call.by, company_id).overrules.select_related("author")


@operation(takes=NewOverrule, gives=OverruleSerializer, needs=Ability.PREPARE, status=201)
def create_overrule(call: Call, company_id: int) -> StepOverrule:
    """Overrule a step to a lender's figure

    It replaces an earlier overrule of the same step and period.
    """
    company = company_for(call.by, company_id)
    return overrule_step(call.by, company, required_analysis(company).evaluation, Overrule(**call.given))


@operation(needs=Ability.PREPARE)
def delete_overrule(call: Call, overrule_id: int) -> None:
    """Restore a step's computed amount"""
    stored = record_for(call.by, StepOverrule.objects.all(), overrule_id)
    restore_step(call.by, stored.company, stored.end, stored.step)
