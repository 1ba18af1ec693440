from collections.abc import Mapping

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from analysis.scoring.argenti import QUESTIONS, SECTIONS, Question, QuestionSection

_CHOICES = (
    ("yes", pgettext_lazy("of a statement", "True")),
    ("no", pgettext_lazy("of a statement", "False")),
    ("", _("Not known")),
)


class QuestionnaireForm(forms.Form):
    def __init__(self, data: QueryDict | None, stored: Mapping[str, bool], *, read_only: bool = False) -> None:
        super().__init__(data, initial={key: "yes" if answer else "no" for key, answer in stored.items()})
        for question in QUESTIONS:
            self.fields[question.key] = forms.ChoiceField(
                label=str(question.statement),
                choices=_CHOICES,
                required=False,
                disabled=read_only,
                initial="",
                widget=forms.RadioSelect,
            )

    def sections(self) -> list[tuple[QuestionSection, list[tuple[Question, forms.BoundField]]]]:
        return [(section, [(question, self[question.key]) for question in section.questions]) for section in SECTIONS]

    def answers(self) -> dict[str, bool]:
        return {key: chosen == "yes" for key, chosen in self.cleaned_data.items() if chosen}
