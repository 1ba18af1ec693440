from datetime import date
from decimal import Decimal

import pytest
from django.urls import reverse

from analysis.text import RefusedInput
from creditapp.assessments.current import company_analysis
from creditapp.audit.models import Event
from creditapp.companies.models import Company
from creditapp.inputs.changes import enter_figures
from creditapp.inputs.models import CompanyAdjustment, EnteredFigure
from tests.support.words import words_of

END = date(2024, 12, 31)
ADJUSTMENT = {"end": "2024-12-31", "kind": "dead_stock", "amount": "50", "reason": "Spoilt"}


def value(company, key, row=-1):
    return company_analysis(company).evaluation.result(key, row).value


def address(name, *arguments):
    return reverse(f"company_pages:{name}", args=[each.pk for each in arguments])


@pytest.mark.postgresql
def test_typed_inputs_reach_the_analysis_and_the_trail(client_of, analyst, firm):
    typed = {"employees-2024-12-31": "2,5", "cost_of_equity-2024-12-31": "10 %", "subsidies-2023-12-31": "0"}
    assert client_of(analyst, "cs").post(address("inputs", firm), typed).status_code == 302
    assert value(firm, "revenues_per_employee") == 800
    assert value(firm, "eva") == pytest.approx(80 - 45)
    assert (value(firm, "subsidies", 0), value(firm, "subsidies")) == (0, None)
    changes = Event.objects.get(action="inputs.changed", company_id=firm.pk).details["changes"]
    assert {"end": "2024-12-31", "key": "cost_of_equity", "before": None, "after": "0.1"} in changes
    page = client_of(analyst, "cs").get(address("inputs", firm)).text
    assert 'name="cost_of_equity-2024-12-31" value="10"' in page
    assert 'name="initial-subsidies-2023-12-31" value="0"' in page


def test_emptying_a_field_removes_its_value_but_a_stale_page_undoes_nothing(client_of, analyst, firm):
    enter_figures(analyst, firm, {END: {"employees": Decimal(4), "hectares": Decimal(9)}})
    stale = {"employees-2024-12-31": "", "initial-employees-2024-12-31": "4", "hectares-2024-12-31": ""}
    client_of(analyst).post(address("inputs", firm), stale)
    assert (value(firm, "employees"), value(firm, "hectares")) == (None, 9)


def test_saving_what_is_already_there_changes_nothing(analyst, firm):
    for _ in range(2):
        enter_figures(analyst, firm, {END: {"employees": Decimal(4), "hectares": None}})
    assert Event.objects.filter(action="inputs.changed").count() == 1


@pytest.mark.parametrize(
    ("typed", "complaint"),
    [
        ({"hectares-2024-12-31": "-1"}, "Farmland: enter a value from 0 to 1,000,000."),
        ({"hectares-2024-12-31": "many"}, "Enter a number."),
        ({"subsidies-2024-12-31": "9" * 15}, "enter a value from 0"),
        ({"subsidies-2024-12-31": "0.0000001"}, "fewer decimal places"),
        ({"risk_free_rate-2024-12-31": "400"}, "to 30.0 %"),
        ({"lower_liquidity_limit-2024-12-31": "2", "upper_liquidity_limit-2024-12-31": "2"}, "must be above the lower"),
    ],
)
def test_a_bad_value_saves_nothing_and_keeps_what_was_typed(client_of, analyst, firm, typed, complaint):
    response = client_of(analyst).post(address("inputs", firm), {"employees-2023-12-31": "7", **typed})
    assert complaint in words_of(response)
    assert 'name="employees-2023-12-31" value="7"' in response.text
    assert not EnteredFigure.objects.exists()


@pytest.mark.parametrize("entries", [{date(2019, 12, 31): {"employees": Decimal(1)}}, {END: {"equity": Decimal(1)}}])
def test_only_inputs_of_existing_periods_can_be_entered(analyst, firm, entries):
    with pytest.raises(RefusedInput):
        enter_figures(analyst, firm, entries)


def test_an_adjustment_is_added_with_its_reason_and_removed(client_of, analyst, firm):
    client = client_of(analyst)
    page = words_of(client.post(address("adjust", firm), ADJUSTMENT, follow=True))
    assert "Dead stock 50 Spoilt analyst" in page
    assert "Equity CZK thousand 450 400" in page
    client.post(address("unadjust", firm, CompanyAdjustment.objects.get()))
    assert value(firm, "equity") == 450
    events = Event.objects.filter(action__startswith="adjustment.").order_by("pk")
    assert [(event.action, event.details["reason"]) for event in events] == [
        ("adjustment.added", "Spoilt"),
        ("adjustment.removed", "Spoilt"),
    ]


@pytest.mark.parametrize(
    ("change", "complaint"),
    [({"reason": " "}, "required"), ({"amount": "106"}, "holds only 105"), ({"amount": "0"}, "above zero")],
)
def test_an_adjustment_needs_a_reason_and_must_fit(client_of, analyst, firm, dead_stock, change, complaint):
    assert complaint in words_of(client_of(analyst).post(address("adjust", firm), ADJUSTMENT | change))
    assert CompanyAdjustment.objects.count() == 1


def test_an_adjustment_that_no_longer_fits_is_left_out_and_said_so(client_of, analyst, firm):
    firm.adjustments.create(end=END, kind="dead_stock", amount=999, reason="<b>Old</b>", author=analyst)
    page = client_of(analyst).get(address("inputs", firm)).text
    assert "no longer fits" in page
    assert "&lt;b&gt;Old" in page
    assert value(firm, "inventories") == 200


def test_an_auditor_reads_but_changes_nothing(client_of, auditor, firm, dead_stock):
    client = client_of(auditor)
    assert "Save" not in words_of(client.get(address("inputs", firm)))
    posts = (address("inputs", firm), address("adjust", firm), address("unadjust", firm, dead_stock))
    assert [client.post(each, ADJUSTMENT).status_code for each in posts] == [403] * 3


def test_an_adjustment_is_removed_only_by_post_and_through_its_own_company(client_of, analyst, firm, dead_stock):
    client, other = client_of(analyst), Company.objects.create(name="Other")
    assert client.get(address("unadjust", firm, dead_stock)).status_code == 405
    assert client.post(address("unadjust", other, dead_stock)).status_code == 404


@pytest.mark.parametrize(
    ("name", "nace", "folded"),
    [
        ("Pila s.r.o.", "161", ["hectares", "shares", "share_price", "dividend_per_share"]),
        ("Statek, a. s.", "0111", []),
        ("Huť SE", "241", ["hectares"]),
    ],
)
def test_land_and_shares_are_asked_only_where_they_apply(client_of, analyst, firm, name, nace, folded):
    type(firm).objects.filter(pk=firm.pk).update(name=name, nace=nace)
    page = client_of(analyst).get(f"/companies/{firm.pk}/inputs/")
    assert [quantity.key for quantity, *_ in page.context["unlikely"]] == folded
