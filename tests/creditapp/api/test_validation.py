"""The defaults that the API fills in and the values that it refuses, as the release did."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from tests.support.api import Caller

TERMS = {"product": "term_loan", "amount": 1000, "rate": 0.05, "months": 12, "purpose": "A lathe", "on": "2019-03-01"}
BLANK_FILING = {"end": "2020-12-31", "layout": "2018"}


def invalid_fields(answer):
    return list(answer["error"]["fields"])


@pytest.mark.parametrize(
    "change",
    [{"end": "1989-12-31"}, {"end": "2999-12-31"}, {"months": 0}, {"months": 99}, {"currency": "Kč"}, {"unit": 100}],
)
def test_a_bad_new_filing(api, company, change):
    assert invalid_fields(api.post("filings/", 400, company=company.pk, **BLANK_FILING | change)) == list(change)


def test_a_filings_defaults_and_periods(api, company):
    filing = api.post("filings/", 201, company=company.pk, **BLANK_FILING)
    assert (filing["unit"], filing["currency"], filing["periods"][0]["months"]) == (1000, "CZK", 12)
    path, version = f"filings/{filing['id']}/", filing["version"]
    for change, fields in (
        ({"period": 0, "end": None}, ["end_0"]),
        ({"period": 0, "end": "1900-12-31"}, ["end_0"]),
        ({"period": 0, "months": 0}, ["months_0"]),
        ({"period": 9, "months": 12}, ["months_9"]),
        ({"period": 1, "end": "2020-12-31"}, []),
    ):
        assert invalid_fields(api.patch(path, 400, version=version, periods=[change])) == fields
    changed = api.patch(path, version=version, currency="eur", periods=[{"period": 0, "months": 6}])
    assert (changed["unit"], changed["currency"], changed["periods"][0]["months"]) == (1000, "EUR", 6)
    api.patch(path, 409, version=version, unit=1)


def test_null_gives_a_term_its_default_and_a_plan_goes_with_its_repayment(api, company):
    planned = [{"due": "2020-03-01", "principal": 1000}]
    terms = TERMS | {"upfront_fee": 10, "repayment": "manual", "planned": planned}
    made = api.post("applications/", 201, company=company.pk, terms=terms, assumptions={"subsidies": 5})
    assert (made["terms"]["start"], made["terms"]["planned"]) == ("2019-03-01", planned)
    path = f"applications/{made['id']}/"
    assert api.patch(path, version=made["version"], terms={"rate": 0})["terms"] == made["terms"] | {"rate": 0}
    change = {"upfront_fee": None, "repayment": "bullet"}
    changed = api.patch(path, version=made["version"] + 1, terms=change, assumptions={"payout_share": 0.5})
    assert changed["terms"] == made["terms"] | {"rate": 0, "upfront_fee": 0, "repayment": "bullet", "planned": []}
    assert changed["assumptions"] == made["assumptions"] | {"payout_share": 0.5}


def test_a_rate_in_per_cent_is_told_to_be_a_fraction(api, company):
    refused = api.post("applications/", 400, company=company.pk, terms=TERMS | {"rate": 6.5})
    assert "Send a fraction" in refused["error"]["fields"]["terms.rate"][-1]


@pytest.mark.parametrize("change", [{"end": "2001-12-31"}, {"amount": 0.0001}, {"amount": 10**13}])
def test_a_bad_adjustment(api, borrower, change):
    adjustment = {"end": "2018-12-31", "kind": "dead_stock", "amount": 1, "reason": "Rust"} | change
    assert invalid_fields(api.post(f"companies/{borrower.pk}/adjustments/", 400, **adjustment)) == list(change)


@pytest.mark.parametrize("change", [{"peers": "nobody"}, {"indicators": ["nothing"]}])
def test_peers_that_are_not_offered(api, borrower, change):
    choice = {"peers": "", "indicators": []} | change
    assert invalid_fields(api.put(f"companies/{borrower.pk}/peers/", 400, **choice)) == list(change)


def test_each_origin_of_a_benchmark_takes_its_own_fields(administrator):
    admin, clients = Caller(administrator), {"origin": "clients", "name": "Ours", "source": "The bank"}
    assert invalid_fields(admin.send_files("benchmarks/", 400, **clients)) == ["size_measure"]
    clients["size_measure"] = "employees"
    table = SimpleUploadedFile("table.csv", b"a")
    assert invalid_fields(admin.send_files("benchmarks/", 400, table=table, **clients)) == ["table"]
    assert admin.send_files("benchmarks/", **clients)["country"] == "CZ"


def test_a_companys_activity_is_checked_and_kept(api):
    assert invalid_fields(api.post("companies/", 400, name="Alfa", nace="04.99")) == ["nace"]
    made = api.post("companies/", 201, name="Alfa", nace="25.11 Konstrukce", ico="12 345")
    assert (made["nace"], made["ico"]) == ("2511", "00012345")
    assert api.patch(f"companies/{made['id']}/", seat="Brno") == made | {"seat": "Brno"}
