from datetime import date

import pytest
from django.utils import timezone

from creditapp.applications.models import Application
from creditapp.companies.models import Company
from creditapp.demo import portfolio
from creditapp.jobs.models import Job
from creditapp.monitoring.models import Alert, reviews_due
from creditapp.portfolio.models import Standing
from creditapp.running.preparation import add_demo


def test_the_demo_has_made_up_applications_and_a_second_start_adds_none(db, untypeset, run_jobs, monkeypatch):
    monkeypatch.setattr(portfolio, "CLIENTS", ())
    add_demo()
    # The server does not wait for them.
    assert not Application.objects.exists()
    run_jobs()
    add_demo()
    portfolio.run_portfolio_job(Job.objects.get(kind=portfolio.PORTFOLIO_JOB))
    assert list(Application.objects.order_by("pk").values_list("state", "decision__outcome", "is_sample")) == [
        ("decided", "approve_with_conditions", True),
        ("decided", "decline", True),
        ("submitted", None, True),
        ("draft", None, True),
    ]


@pytest.mark.slow
def test_the_portfolio_fills_the_queues_and_the_watch_list_once(analyst, approver, run_jobs, untypeset):
    for _ in range(2):
        portfolio.order_made_up_portfolio(analyst, approver)
        run_jobs()
    assert not Job.objects.exclude(state=Job.State.DONE).exists()
    assert [company.is_made_up for company in Company.objects.all()] == [True] * 10
    assert set(Application.objects.values_list("state", "is_sample")) == {
        (state, True) for state in ("draft", "returned", "submitted", "decided")
    }
    listed = set(Alert.objects.open().values_list("company__name", "kind"))
    assert {("Smyšlená autodoprava s.r.o.", "breach"), ("Smyšlený velkoobchod s.r.o.", "overdue")} <= listed
    assert {name for name, _ in listed} == {
        "Smyšlená autodoprava s.r.o.",
        "Smyšlený velkoobchod s.r.o.",
        "Smyšlené střechy s.r.o.",
    }
    assert [(loan.company.name, loan.review_on < timezone.localdate()) for loan in reviews_due(analyst)] == [
        ("Smyšlené střechy s.r.o.", True),
        ("Smyšlené papírnictví s.r.o.", False),
    ]
    assert Standing.objects.filter(end=date(timezone.localdate().year - 1, 12, 31)).count() == 9
    assert len(set(Standing.objects.values_list("risk_grade", flat=True))) >= 4
