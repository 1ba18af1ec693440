import pytest
from django.core.exceptions import PermissionDenied
from django.urls import reverse

from analysis.scoring.argenti import QUESTIONS
from analysis.text import RefusedInput
from creditapp.assessments.recompute import current_results
from creditapp.audit.models import Event
from creditapp.inputs.argenti.answers import save_answers, stored_answers

ALL_NO = {question.key: "no" for question in QUESTIONS}


def address(company):
    return reverse("company_pages:argenti", args=[company.pk])


@pytest.mark.postgresql
def test_answers_are_stored_scored_and_shown_again(client_of, analyst, company):
    answers = ALL_NO | {"autocrat": "yes", "poor_response_to_change": "yes", "excessive_debt": "yes"}
    response = client_of(analyst).post(address(company), answers, follow=True)
    assert "38 points of 100." in response.text
    assert "May fail within five years" in response.text
    assert "The company is poorly managed." in response.text
    assert response.context["form"]["autocrat"].value() == "yes"


def test_a_question_left_open_is_not_taken_for_no(client_of, analyst, company):
    response = client_of(analyst).post(address(company), ALL_NO | {"overtrading": ""}, follow=True)
    assert "Between 0 and 15 points of 100." in response.text
    assert "overtrading" not in stored_answers(company)


def test_each_change_is_in_the_audit_trail_and_a_repeat_is_not(analyst, company):
    for answers in ({"autocrat": True}, {"autocrat": True}, {"autocrat": False}):
        save_answers(analyst, company, answers)
    assert [event.details for event in Event.objects.filter(action="questionnaire.answered").order_by("pk")] == [
        {"before": {}, "after": {"autocrat": True}},
        {"before": {"autocrat": True}, "after": {"autocrat": False}},
    ]


def test_the_answers_reach_the_models_page_and_the_stored_json(client_of, analyst, eko, run_jobs):
    run_jobs()
    assert current_results(eko)["en"]["argenti"] is None
    client_of(analyst).post(address(eko), ALL_NO | {"autocrat": "yes"})
    run_jobs()
    result = current_results(eko)["en"]["argenti"]
    assert (result["score"], result["zone"]) == (8, "healthy")
    assert "8 points of 100." in client_of(analyst).get(reverse("company_pages:models", args=[eko.pk])).text


def test_an_auditor_reads_but_cannot_answer(client_of, auditor, company):
    assert "Save the answers" not in client_of(auditor).get(address(company)).text
    assert client_of(auditor).post(address(company), ALL_NO).status_code == 403
    with pytest.raises(PermissionDenied):
        save_answers(auditor, company, {"autocrat": True})


def test_a_wrong_answer_stores_nothing_and_keeps_the_others_on_the_form(client_of, analyst, company):
    response = client_of(analyst).post(address(company), {"autocrat": "maybe", "no_costing": "yes"})
    assert list(response.context["form"].errors) == ["autocrat"]
    assert response.context["form"]["no_costing"].value() == "yes"
    assert stored_answers(company) == {}


@pytest.mark.parametrize("answers", [{"astrology": True}, {"autocrat": "no"}])
def test_the_action_refuses_what_is_not_an_answer(analyst, company, answers):
    with pytest.raises(RefusedInput):
        save_answers(analyst, company, answers)
