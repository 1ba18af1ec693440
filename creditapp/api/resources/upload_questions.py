"""What the API asks about an upload, and how it reads the answers, which are all text."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from django.core.exceptions import ValidationError as DjangoValidationError
from django.forms import CharField, DateField, IntegerField, TypedChoiceField
from django.utils.translation import gettext as _
from rest_framework.serializers import ValidationError

from analysis.statements.periods import LONGEST_PERIOD
from analysis.text import RefusedField
from creditapp.accounts.models import User
from creditapp.api.shapes import UNKNOWN_FIELD, Values
from creditapp.companies.details import normalised_ico
from creditapp.companies.recognising import Party
from creditapp.filings.details import UNITS
from creditapp.filings.entry_rules import END_VALIDATORS, sample_figure
from creditapp.filings.models import NAME_LENGTH
from creditapp.filings.owners import check_typed
from creditapp.filings.questions import UploadAnswers, UploadQuestions


@dataclass(frozen=True)
class AskedQuestion:
    key: str
    question: str
    parse: Callable[[str], Any]
    hint: str = ""
    choices: Mapping[Any, object] = field(default_factory=dict)
    default: str | None = None

    @property
    def kind(self) -> str:
        return self.key.partition("_")[0]


def asked(questions: UploadQuestions) -> Iterator[AskedQuestion]:
    if questions.needs_name:
        ico = questions.party.ico
        hint = _("As the files give it.") if ico else _("Enough on its own for a company that is here already.")
        name = CharField(max_length=NAME_LENGTH, required=False)
        yield AskedQuestion(
            "name", questions.name_question, name.clean, questions.name_hint, default=questions.party.name or None
        )
        yield AskedQuestion("ico", _("IČO"), normalised_ico, hint, default=ico or None)
    for document, named in questions.of_other_companies.items():
        names = {"file": document.name, "named": named, "company": questions.party}
        choices = {"no": _("Keep it apart, under %(named)s") % names, "yes": _("It belongs to %(company)s") % names}
        question = _("%(file)s names another company: %(named)s. Whose is it?") % names
        yield AskedQuestion(f"belongs_{document.pk}", question, _one_of(choices, str), choices=choices)
    for stored in questions.without_unit:
        question = _("%(file)s states no unit. What are its amounts in?") % {"file": stored}
        hint = sample_figure(questions.filings[stored], 0)
        yield AskedQuestion(f"unit_{stored.pk}", question, _one_of(UNITS, int), hint, UNITS)
    for stored, index in questions.without_date:
        filing, period = questions.filings[stored], f"{stored.pk}_{index}"
        question = _("When does the period in %(file)s end?") % {"file": stored}
        end, months = DateField(validators=END_VALIDATORS), IntegerField(min_value=1, max_value=LONGEST_PERIOD)
        yield AskedQuestion(f"end_{period}", question, end.clean, sample_figure(filing, index))
        usual = str(filing.periods[index].months or 12)
        yield AskedQuestion(f"months_{period}", _("Length in months"), months.clean, default=usual)


def _one_of(choices: Mapping[Any, object], kind: Callable[[Any], Any]) -> Callable[[str], Any]:
    return TypedChoiceField(choices=[(key, key) for key in choices], coerce=kind).clean


def answers_to(by: User, questions: UploadQuestions, sent: Mapping[str, str]) -> UploadAnswers:
    given = _parsed(list(asked(questions)), sent)
    party = Party(given["name"], given["ico"]) if questions.needs_name else None
    if party is not None:
        try:
            check_typed(by, party)
        except RefusedField as refusal:
            raise ValidationError({refusal.field: [str(refusal.message)]}) from None
    return UploadAnswers(
        party=party,
        belongs={document.pk: given[f"belongs_{document.pk}"] == "yes" for document in questions.of_other_companies},
        units={stored.pk: given[f"unit_{stored.pk}"] for stored in questions.without_unit},
        periods={
            (stored.pk, index): (given[f"end_{stored.pk}_{index}"], given[f"months_{stored.pk}_{index}"])
            for stored, index in questions.without_date
        },
    )


def _parsed(questions: list[AskedQuestion], sent: Mapping[str, str]) -> Values:
    given: Values = {}
    errors: Values = {key: [UNKNOWN_FIELD] for key in sorted(sent.keys() - {each.key for each in questions})}
    for each in questions:
        try:
            given[each.key] = each.parse(sent.get(each.key, each.default or ""))
        except DjangoValidationError as invalid:
            errors[each.key] = invalid.messages
    if errors:
        raise ValidationError(errors)
    return given
