"""What an analyst adds to the statements: inputs, adjustments, Argenti's answers and the choice of peers."""

from datetime import date

from django.core.validators import DecimalValidator
from django.db.models import QuerySet
from django.utils.translation import gettext as _
from rest_framework.serializers import (
    BooleanField,
    CharField,
    ChoiceField,
    DateField,
    DateTimeField,
    IntegerField,
    ValidationError,
)

from analysis.indicators import ADJUSTMENT_KINDS, Adjustment
from analysis.indicators.entries import ENTERABLE
from analysis.scoring.argenti import QUESTIONS
from creditapp.accounts.permissions import Ability
from creditapp.api.operations import Call, operation
from creditapp.api.resources.analyses import required_analysis
from creditapp.api.shapes import ExactNumber, Shape, Values, shape, texts
from creditapp.benchmarks import choices
from creditapp.benchmarks.current import choice_for
from creditapp.companies.access import company_for, record_for
from creditapp.companies.models import Company
from creditapp.inputs.argenti.answers import save_answers, stored_answers
from creditapp.inputs.changes import add_adjustment, enter_figures, remove_adjustment
from creditapp.inputs.models import CompanyAdjustment


class InputSerializer(Shape):
    end = DateField()
    key = ChoiceField(list(ENTERABLE))
    value = ExactNumber(allow_null=True, help_text="A rate is a fraction. Null removes the input.")


class InputsSerializer(Shape):
    inputs = InputSerializer(many=True)


class AdjustmentSerializer(Shape):
    id = IntegerField()
    end = DateField()
    kind = CharField()
    amount = ExactNumber(help_text="In thousands.")
    reason = CharField()
    created_by = CharField(source="author.username")
    created_at = DateTimeField()


class PeerChoiceSerializer(Shape):
    peers = CharField(
        allow_blank=True,
        help_text="A benchmark's key; or that, a slash and one of its industries; or empty for the best match.",
    )
    indicators = texts(help_text="Those that count; empty for the benchmark's own.")


NewAdjustment = shape(
    "NewAdjustment",
    {
        "end": DateField(),
        "kind": ChoiceField(sorted(ADJUSTMENT_KINDS)),
        "amount": ExactNumber(help_text="In thousands.", validators=[DecimalValidator(15, 3)]),
        "reason": CharField(max_length=2000),
    },
)
Questionnaire = shape(
    "Questionnaire",
    {question.key: BooleanField(required=False, help_text=question.statement.en) for question in QUESTIONS},
    "Argenti's questions. One that is left out is not known.",
)


@operation(gives=InputsSerializer)
def get_inputs(call: Call, company_id: int) -> Values:
    """Read the figures entered beside the statements"""
    return _inputs(company_for(call.by, company_id))


@operation(takes=InputsSerializer, gives=InputsSerializer, needs=Ability.PREPARE)
def change_inputs(call: Call, company_id: int) -> Values:
    """Enter or remove inputs

    Those that are not named stay as they are.
    """
    company = company_for(call.by, company_id)
    entries: dict[date, Values] = {}
    for entry in call.given["inputs"]:
        entries.setdefault(entry["end"], {})[entry["key"]] = entry["value"]
    enter_figures(call.by, company, entries)
    return _inputs(company)


def _inputs(company: Company) -> Values:
    return {"inputs": company.entered_figures.order_by("end", "key")}


@operation(filters={}, gives=AdjustmentSerializer)
def list_adjustments(call: Call, company_id: int) -> QuerySet[CompanyAdjustment]:
    """List the adjustments of the filed figures"""
    return company_for(call.by, company_id).adjustments.select_related("author")


@operation(takes=NewAdjustment, gives=AdjustmentSerializer, needs=Ability.PREPARE, status=201)
def create_adjustment(call: Call, company_id: int) -> CompanyAdjustment:
    """Adjust a period's figures"""
    company = company_for(call.by, company_id)
    given = call.given
    if given["end"] not in {period.end for period in required_analysis(company).statements.periods}:
        raise ValidationError({"end": [_("No period of the company ends on this day.")]})
    return add_adjustment(call.by, company, Adjustment(given["end"], given["kind"], given["amount"], given["reason"]))


@operation(needs=Ability.PREPARE)
def delete_adjustment(call: Call, adjustment_id: int) -> None:
    """Remove an adjustment"""
    remove_adjustment(call.by, record_for(call.by, CompanyAdjustment.objects.all(), adjustment_id))


@operation(gives=Questionnaire)
def get_questionnaire(call: Call, company_id: int) -> dict[str, bool]:
    """Read the answers to Argenti's questionnaire"""
    return stored_answers(company_for(call.by, company_id))


@operation(takes=Questionnaire, gives=Questionnaire, needs=Ability.PREPARE)
def answer_questionnaire(call: Call, company_id: int) -> dict[str, bool]:
    """Replace the answers to Argenti's questionnaire"""
    save_answers(call.by, company_for(call.by, company_id), call.given)
    return call.given


@operation(gives=PeerChoiceSerializer)
def get_peer_choice(call: Call, company_id: int) -> Values:
    """Read the choice of peers and indicators"""
    return _peer_choice(company_for(call.by, company_id))


@operation(takes=PeerChoiceSerializer, gives=PeerChoiceSerializer, needs=Ability.PREPARE)
def choose_peers(call: Call, company_id: int) -> Values:
    """Choose the peers and the indicators that count"""
    company = company_for(call.by, company_id)
    options = choices.PeerOptions(company, required_analysis(company))
    peers, indicators = call.given["peers"], call.given["indicators"]
    if not options.offers(peers):
        raise ValidationError({"peers": [_("No benchmark in use offers these peers for the company.")]})
    if unknown := [key for key in indicators if key not in options.indicators]:
        message = _("The company is not compared on these indicators: %(keys)s.") % {"keys": ", ".join(unknown)}
        raise ValidationError({"indicators": [message]})
    choices.choose_peers(call.by, company, options.choice(peers, indicators))
    return _peer_choice(company)


def _peer_choice(company: Company) -> Values:
    choice = choice_for(company)
    return {"peers": choices.peers_option(choice.benchmark, choice.industry), "indicators": choice.indicators}
