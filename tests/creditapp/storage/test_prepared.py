from concurrent.futures import ThreadPoolExecutor
from datetime import date, timedelta
from decimal import Decimal
from threading import Event

import pytest
from django.db.models import Count, Q
from django.utils import timezone

from analysis.text import Text
from creditapp.accounts.models import User
from creditapp.companies.models import Company
from creditapp.filings.statements import filings_in_use
from creditapp.monitoring.models import Alert
from creditapp.portfolio.models import Standing
from creditapp.storage.prepared import Rows, prepared

pytestmark = pytest.mark.postgresql


@prepared
def named(name):
    return Company.objects.filter(name=name).select_related("standing")


@prepared
def alerts(companies, since, condition):
    return Alert.objects.filter(condition, company__in=companies, raised_at__gte=since).order_by("key")


@pytest.fixture
def three(db):
    return [Company.objects.create(name=name) for name in ("A", "B", "B")]


def test_each_call_reads_the_rows_of_its_own_values_as_they_are_now(three):
    first, second, third = three
    assert (list(named("A")), list(named("B")), list(named("C"))) == ([first], [second, third], [])
    Company.objects.filter(pk=second.pk).update(name="A", seat="Brno")
    assert [each.seat for each in named("A")] == ["", "Brno"]


def test_it_counts_and_slices_like_a_queryset(three):
    both, none = named("B"), named("C")
    assert (both.count(), both.exists(), both.first(), both[1:5]) == (2, True, three[1], three[2:])
    assert (none.count(), none.exists(), none.first(), none[:5]) == (0, False, None, [])
    assert both.queryset.exclude(pk=three[1].pk).get() == three[2]


@pytest.mark.parametrize("name", ["' OR ''='", "%s", "%(a)s %", "A\\"])
def test_a_value_stays_a_value(three, name):
    assert not named(name)
    assert named(Company.objects.create(name=name).name).count() == 1


def test_related_rows_and_every_kind_of_field_come_back_converted(three, django_assert_num_queries):
    Standing.objects.create(company=three[1], end=date(2024, 12, 31), red_flags=[{"key": "a"}], is_analysed=True)
    with django_assert_num_queries(1):
        graded, ungraded = named("B")
        assert (graded.standing.end, graded.standing.red_flags) == (date(2024, 12, 31), [{"key": "a"}])
        assert graded.standing.is_analysed is True
        assert graded.created_at == three[1].created_at
        assert not hasattr(ungraded, "standing")
    User.objects.create(username="a", approval_limit=Decimal("0.10"))
    limits = prepared(lambda: User.objects.values_list("approval_limit", flat=True))
    assert list(limits()) == [Decimal("0.10")]


def test_lists_moments_and_conditions_each_narrow_it(three):
    now, message = timezone.now(), Text("Late", "Pozdě")
    for key, company, kind, age in (("1", 0, "breach", 0), ("2", 1, "grade", 0), ("3", 1, "breach", 2)):
        raised_at = now - timedelta(hours=age)
        Alert.objects.create(company=three[company], key=key, kind=kind, message=message, raised_at=raised_at)

    def keys(companies, hours, condition):
        return "".join(each.key for each in alerts(companies, now - timedelta(hours=hours), condition))

    assert (keys(three, 2, Q()), keys(three, 1, Q()), keys(three[1:2], 2, Q())) == ("123", "12", "23")
    assert (keys(three, 2, Q(kind="breach")), keys(three, 2, Q(kind="grade"))) == ("13", "2")
    assert (keys([], 2, Q()), alerts([], now, Q()).count()) == ("", 0)
    assert alerts(three, now, Q()).first().message == message


def test_a_value_cannot_be_written_into_the_sql_for_good(three):
    with pytest.raises(TypeError, match="only filter"):
        prepared(lambda name: Company.objects.filter(name=f"{name} s.r.o."))("A").first()


def test_the_tests_notice_a_query_that_depends_on_more_than_its_shape(three):
    with pytest.raises(AssertionError):
        prepared(lambda name: Company.objects.filter(name=name) if name else Company.objects.all())("").first()
    with pytest.raises(AssertionError):
        prepared(lambda: Company.objects.filter(created_at__lte=timezone.now()))().first()


def test_an_unsaved_company_does_not_find_the_files_that_belong_to_none(db):
    with pytest.raises(ValueError, match="unsaved"):
        list(filings_in_use(Company(name="A")))


def test_a_query_that_waits_for_a_locked_row_does_not_hold_up_the_thread_that_has_it(monkeypatch):
    waiting, released = Event(), Event()

    def run(rows, step):
        if rows._arguments == ("locked",):
            waiting.set()
            return [released.wait(20)]
        return []

    monkeypatch.setattr(Rows, "_run", run)
    with ThreadPoolExecutor(1) as pool:
        waiter = pool.submit(list, named("locked"))
        waiting.wait(20)
        list(named("other"))
        released.set()
        assert waiter.result() == [True]


def test_groups_are_listed_but_not_miscounted(three):
    grouped = prepared(lambda: Company.objects.order_by("name").values_list("name").annotate(Count("pk")))
    assert list(grouped()) == [("A", 1), ("B", 2)]
    with pytest.raises(TypeError, match="grouped"):
        grouped().count()


def test_named_values_are_refused_rather_than_given_without_names(three):
    with pytest.raises(TypeError, match="values_list"):
        list(prepared(lambda: Company.objects.values("name"))())
