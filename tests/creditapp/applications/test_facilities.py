"""Several facilities and the plan, on the pages and in the API."""

from dataclasses import replace
from datetime import date
from decimal import Decimal

from django.utils import timezone

from analysis.lending import Loan, LoanProduct
from creditapp.applications.dossier import require_dossier
from creditapp.applications.models import Application
from creditapp.applications.workflow import record_signature
from creditapp.audit.trail import company_events
from creditapp.debts.register import register_of
from tests.support import loans
from tests.support.api import Caller
from tests.support.forms import form_with
from tests.support.words import words_of

OVERDRAFT = Loan(Decimal(3_000_000), Decimal("0.07"), 12, loans.MID_2019, LoanProduct.OVERDRAFT)
TYPED = {"product": "overdraft", "amount": "3 000 000", "months": "12", "base_rate": "3,5", "margin": "3,5"}
SECOND = {f"facility2-{name}": value for name, value in TYPED.items()}


def reread(application):
    return Application.objects.get(pk=application.pk)


def test_a_facility_is_added_kept_and_removed_on_the_terms_page(analyst, draft, client_of):
    browser, address = client_of(analyst), f"/applications/{draft.pk}/terms/"

    def save(typed):
        return browser.post(address, form_with(browser.get(address), "amount") | typed)

    refused = save(SECOND | {"facility2-margin": ""})
    assert list(refused.context["form"].further[0].errors) == ["margin"]
    assert form_with(refused, "amount")["facility2-amount"] == ["3 000 000"]
    save(SECOND)
    save({})
    saved = reread(draft)
    assert saved.request.further_facilities == (replace(OVERDRAFT, base_rate=Decimal("0.035")),)
    assert (saved.amount, saved.version) == (13_000_000, 2)
    assert "Further facility" in str(company_events(draft.company_id).first().changes)
    assert "7%(3.5%+3.5%)" in words_of(browser.get(draft.get_absolute_url())).replace(" ", "")
    assert browser.get(f"/applications/{draft.pk}/what-if/").context["form"].record.line == 3_000_000
    save({"facility2-remove": "on", "facility2-amount": "nonsense"})
    assert reread(draft).amount == 10_000_000


def test_the_first_facility_is_removed_unless_it_is_the_last(analyst, borrower, client_of):
    draft = loans.drafted(analyst, borrower, further_facilities=(OVERDRAFT,))
    browser, address = client_of(analyst), f"/applications/{draft.pk}/terms/"
    typed = form_with(browser.get(address), "amount") | {"remove": "on", "amount": "nonsense"}
    assert list(browser.post(address, typed | {"facility2-remove": "on"}).context["form"].errors) == ["remove"]
    browser.post(address, typed)
    assert reread(draft).request.facilities == (OVERDRAFT,)
    assert "remove" not in browser.get(address).context["form"].fields


def test_every_facility_counts_in_other_requests_and_joins_the_register(analyst, approver, borrower, untypeset):
    other = loans.drafted(analyst, borrower, amount=1_000_000)
    alone = require_dossier(other).appraisal.net_debt
    both = loans.submitted(analyst, borrower, further_facilities=(OVERDRAFT,))
    assert require_dossier(other).appraisal.net_debt == alone + 13_000_000
    loans.rule(approver, both)
    record_signature(analyst, both, timezone.localdate())
    entries = register_of(borrower, date(2018, 12, 31), loans.MID_2019).entries
    assert [(one.debt.kind, one.debt.balance) for one in entries] == [
        ("term_loan", 10_000_000),
        ("credit_line", 3_000_000),
    ]
    assert require_dossier(other).appraisal.net_debt == alone + 13_000_000


def test_years_and_a_pasted_plan_are_saved_and_compared(analyst, draft, client_of):
    browser, address = client_of(analyst), f"/applications/{draft.pk}/assumptions/"
    pasted = "\t2019\t2020\nTržby\t90 000\t99 000\nEBITDA\t9 000\t12 345\nMzdy\t1\t1"
    typed = form_with(browser.get(address), "tax_rate") | {"plan-table": pasted, "year2-added_ebitda": "500 000"}
    refused = browser.post(address, typed | {"year3-payout_share": "120"})
    assert list(refused.context["form"].years[2].errors) == ["payout_share"]
    assert form_with(refused, "tax_rate")["plan-table"] == [pasted]
    shown = words_of(browser.post(address, typed | {"working_capital_share": "10"}, follow=True))
    assert [words for words in ("are not used: Mzdy", "Downside", "12,345") if words not in shown] == []
    browser.post(address, form_with(browser.get(address), "tax_rate"))
    saved = reread(draft)
    assert (saved.version, saved.request.assumptions.of_year(2).added_ebitda) == (2, 500_000)


def test_the_api_takes_facilities_czech_terms_and_a_plan(analyst, borrower):
    api = Caller(analyst)
    terms = {"product": "term_loan", "amount": 1_000_000, "months": 12, "purpose": "A hall", "on": "2019-01-31"}
    terms |= {"rate": 0.0675, "base_rate": 0.035, "margin": 0.0325, "day_count": "act/360"}
    line = {"product": "overdraft", "amount": 500_000, "rate": 0.07, "months": 12}
    plan = {"years": [{"year": 2019, "sales": 90_000_000, "ebitda": 9_000_000}]}
    sent = {"company": borrower.pk, "terms": terms, "further_facilities": [line], "plan": plan}
    made = api.post("applications/", 201, **sent, assumptions={"by_year": [{"number": 1, "investment": 1}]})
    address = f"applications/{made['id']}/"
    assert (made["amount"], made["terms"]["amount"], made["terms"]["rate"]) == (1_500_000, 1_000_000, 0.0675)
    appraised = api.get(f"{address}appraisal/")
    assert [one["instalments"][0]["interest"] for one in appraised["schedules"]] == [5250, 2916.67]
    assert [one["key"] for one in appraised["cases"]] == ["client", "bank", "proven", "downside"]

    echoed = {name: made[name] for name in ("version", "terms", "further_facilities", "plan", "assumptions")}
    assert api.patch(address, **echoed)["version"] == made["version"]
    early = {"version": made["version"], "further_facilities": [line | {"start": "2019-01-30"}]}
    assert list(api.patch(address, 400, **early)["error"]["fields"]) == ["further_facilities.0.start"]
    moved = api.patch(address, version=made["version"], terms={"base_rate": 0.04})
    assert (moved["terms"]["rate"], moved["amount"]) == (0.0725, 1_500_000)
    fixed = api.patch(address, version=moved["version"], terms={"rate": 0.05}, plan=None)
    assert (fixed["terms"]["margin"], fixed["plan"]) == (None, None)


def test_the_api_says_which_stresses_leave_no_earnings(analyst, borrower):
    api, draft = Caller(analyst), loans.drafted(analyst, borrower)
    api.patch(f"applications/{draft.pk}/", version=draft.version, assumptions={"subsidies": 900_000_000})
    stresses = {one["key"]: one for one in api.get(f"applications/{draft.pk}/appraisal/")["stress_tests"]}
    assert (stresses["rates"]["leaves_earnings"], stresses["subsidies"]["leaves_earnings"]) == (True, False)
    assert stresses["subsidies"]["ebitda"] == stresses["rates"]["ebitda"] - 900_000_000
