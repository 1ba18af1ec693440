"""An upgrade reaches the list and the watch list although nobody opens a company."""

import pytest

from creditapp.assessments.models import Assessment
from creditapp.assessments.upgrading import REASSESS_JOB, reassess_after_upgrade
from creditapp.jobs.models import Job
from creditapp.monitoring.models import Alert, WatchedLoan
from creditapp.portfolio.models import Standing
from tests.analysis.lending.companies import NEGATIVE_EQUITY
from tests.support.stored_statements import file_statements

pytestmark = pytest.mark.postgresql


def test_grades_and_covenant_tests_of_older_formulas_are_computed_again(watched, company, run_jobs):
    file_statements(company, {key: values[0] for key, values in NEGATIVE_EQUITY.items()}, year=2025)
    run_jobs()
    grade = Standing.objects.get().risk_grade
    Assessment.objects.update(program="an older release")
    Standing.objects.update(risk_grade="A")
    WatchedLoan.objects.update(covenant_tests=[])
    Alert.objects.all().delete()

    reassess_after_upgrade()
    run_jobs()

    assert Standing.objects.get().risk_grade == grade != "A"
    assert [test.met for test in WatchedLoan.objects.get().latest_tests] == [False]
    assert Alert.objects.open().filter(kind="breach").count() == 1


def test_a_restart_of_the_same_version_queues_nothing_more(watched, run_jobs):
    reassess_after_upgrade()
    run_jobs()
    reassess_after_upgrade()
    assert Job.objects.filter(kind=REASSESS_JOB).count() == 1
