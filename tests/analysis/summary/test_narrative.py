"""The written assessment: each rule on both sides of its limit, the verdicts, and whole companies."""

import re
from dataclasses import replace

import pytest

from analysis.statements import combine
from analysis.summary import analyse
from analysis.summary.latest import LatestFigures
from analysis.summary.narrative import write_assessment
from analysis.summary.narrative.assessment import RULES
from analysis.summary.red_flags import RedFlag
from analysis.text import Text
from tests.analysis.scoring.firms import firm, models_in, models_of
from tests.support import made_up
from tests.support.cases import case_frame

FAILING = firm(product_sales=16000, short_term_bank_loans=5000, interest_expense=400, income_tax=0)
INSOLVENT = firm(long_term_bank_loans=9000, personnel_costs=7000, income_tax=0)


def plain(text, language="en"):
    return text.in_language(language).replace("\u00a0", " ")


def observed(*years, language="en", **every_year):
    """All that the rules find, before the lesser findings are dropped."""
    facts = LatestFigures(models_of(*years, **every_year))
    return " ".join(plain(seen.remark(facts).text, language) for observe in RULES for seen in observe(facts))


def said(remarks, language="en"):
    return " ".join(plain(remark.text, language) for remark in remarks)


# A change to the sound firm that fires a rule, one that just does not, and the rule's words with their figure.
LIMITS = [
    ({"long_term_bank_loans": 5610}, {"long_term_bank_loans": 5600}, "Equity finances only 19.9 % of assets"),
    ({"long_term_bank_loans": 7601}, {"long_term_bank_loans": 7600}, "Equity is negative (CZK −1 thousand)"),
    ({"long_term_bank_loans": 2600}, {"long_term_bank_loans": 2610}, "a large cushion"),
    ({"share_capital": 6201}, {"share_capital": 6200}, "Accumulated losses of CZK 201 thousand"),
    ({"long_term_bank_loans": 2210}, {"long_term_bank_loans": 2190}, "Equity fell by 10 % to CZK 5.4 million"),
    ({"short_term_group_receivables": 2500}, {"short_term_group_receivables": 2400}, "the group owe the company"),
    ({"product_sales": 17900}, {"product_sales": 18100}, "Sales fell by"),
    ({"product_sales": 21700}, {"product_sales": 21500}, "Sales rose by"),
    ({"product_sales": 0}, {"product_sales": 1}, "The company has no sales"),
    ({"services": 3001}, {"services": 3000}, "a loss of CZK 1 thousand after a profit of CZK 1.0 million"),
    ({"services": 3010, "income_tax": 0}, {"services": 3000, "income_tax": 0}, "Return on assets is only 2.9 %"),
    ({"services": 2500}, {"services": 2510}, "Return on assets is 8.0 %"),
    ({"services": 2250}, {"services": 2240}, "Net profit fell by 25 % to CZK 750 thousand"),
    ({"fixed_asset_sales": 1200}, {"fixed_asset_sales": 1190}, "a gain of CZK 1.2 million"),
    ({"subsidies": 1001}, {"subsidies": 1000}, "depends on subsidies of CZK 1.0 million"),
    ({"long_term_bank_loans": 7580}, {"long_term_bank_loans": 7400}, "3.6 times sustainable EBITDA, where up to 3.5"),
    ({"cash_and_bank": 2000}, {"cash_and_bank": 1999}, "would repay all debt of CZK 2.0 million"),
    ({"long_term_bank_loans": 2400}, {"long_term_bank_loans": 2390}, "rose from CZK 2.0 million to CZK 2.8 million"),
    ({"interest_expense": 450}, {"interest_expense": 430}, "EBIT covers interest only 2.9 times"),
    ({"interest_expense": 1310}, {"interest_expense": 1300}, "does not cover interest"),
    ({"interest_expense": 401}, {"interest_expense": 400}, "more than the debt shown would cost"),
    ({"long_term_shareholder_payables": 1000}, {"long_term_shareholder_payables": 990}, "The company owes CZK 1.0"),
    ({"cf_operating": -200}, {"cf_operating": -190}, "Operations used up CZK 200 thousand of cash."),
    ({"short_term_trade_payables": 5700}, {"short_term_trade_payables": 5600}, "exceed current assets by CZK 100"),
    ({"short_term_trade_payables": 4700}, {"short_term_trade_payables": 4600}, "only just cover"),
    ({"cash_and_bank": 230}, {"cash_and_bank": 240}, "Cash of CZK 230 thousand covers only 9.6 %"),
    ({"overdue_payables": 200}, {"overdue_payables": 190}, "Payables of CZK 200 thousand are overdue"),
    ({"accrued_liabilities": 2000}, {"accrued_liabilities": 1990}, "deferred income of CZK 2.0 million finance 20 %"),
    ({"inventories": 5100}, {"inventories": 5000}, "Inventories equal 92 days of sales, up from 36 days"),
    ({"short_term_trade_receivables": 3400}, {"short_term_trade_receivables": 3300}, "take 61 days to collect"),
    ({"short_term_trade_payables": 3400}, {"short_term_trade_payables": 3300}, "Trade payables equal 61 days"),
    ({"cf_operating": -600}, {"cf_operating": -400}, "Beneish M-score"),
]


@pytest.mark.parametrize(("fires", "stays_quiet", "words"), LIMITS, ids=[words for *_, words in LIMITS])
def test_a_rule_fires_beyond_its_limit_and_not_before(fires, stays_quiet, words):
    assert words in observed(firm(), firm(**fires))
    opening_words = re.split(r" \(?(?:CZK|\d)", words)[0]
    assert opening_words not in observed(firm(), firm(**stays_quiet))


def test_a_healthy_firm_is_called_strong_and_leaves_conditions_to_the_loan():
    narrative = write_assessment(models_of(firm(), firm(), firm(), nace="28"))
    assert narrative.tone == "good"
    assert plain(narrative.summary) == (
        "The financial position is strong: equity finances 60.0 % of assets, and return on assets is 13.0 %. "
        "All four leading models put the company in the healthy zone; the IN05 index stands at 1.85."
    )
    assert plain(narrative.summary, "cs") == (
        "Finanční situace je velmi dobrá: vlastní kapitál kryje 60,0 % aktiv a rentabilita aktiv dosahuje 13,0 %. "
        "Všechny čtyři hlavní modely řadí společnost do pásma prosperity; index IN05 má hodnotu 1,85."
    )
    assert (narrative.weaknesses, narrative.limits) == ((), ())
    assert "other conditions depend on the loan" in said(narrative.recommendations)


def test_the_conclusion_does_not_count_a_model_that_has_no_score():
    assert "All four leading models with a score put" in plain(write_assessment(models_of(firm(), nace="01")).summary)


def test_a_failing_firm_gets_the_gravest_weaknesses_first_each_with_advice():
    narrative = write_assessment(models_of(firm(), FAILING, nace="28"))
    assert narrative.tone == "bad"
    assert plain(narrative.conclusion[0].text) == (
        "The financial position is critical: the company made a loss of CZK 3.1 million, "
        "and there are no earnings to repay net debt of CZK 5.1 million."
    )
    assert "Add nothing to net debt of CZK 5.1 million" in said(narrative.recommendations)
    assert all(re.search(r"\d", remark.text.cs) for remark in narrative.weaknesses + narrative.recommendations)


def test_good_scores_do_not_outvote_a_serious_weakness():
    assert write_assessment(models_of(firm(overdue_payables=2000))).tone == "watch"


def test_negative_equity_comes_first_and_the_advice_depends_on_what_the_owners_are_owed():
    narrative = write_assessment(models_of(INSOLVENT))
    assert plain(narrative.summary).startswith("The financial position is critical: equity is negative (CZK −1.4 m")
    assert "over-indebted under the Insolvency Act" in said(narrative.recommendations)
    funded_by_owners = write_assessment(models_of(firm(long_term_shareholder_payables=7000)))
    assert "capitalise or subordinate the CZK 7.0 million" in said(funded_by_owners.recommendations)


def test_a_single_year_claims_no_trend():
    narrative = write_assessment(models_of(firm()))
    assert "nothing can be said about the trend" in said(narrative.limits)
    assert not re.search("rose|fell|running", said(narrative.conclusion + narrative.strengths))


@pytest.mark.parametrize("earlier", [{"months": 6}, {"currency": "EUR"}])
def test_sales_are_not_compared_across_lengths_or_currencies(earlier):
    assert "Sales rose" not in observed(firm(product_sales=10000) | earlier, firm(), months=12, currency="CZK")


def test_a_run_of_losses_is_counted_in_good_czech():
    assert "ve ztrátě je už 3 roky po sobě" in observed(*[FAILING] * 3, language="cs")
    assert "za 5 let je to už 2. ztráta" in observed(FAILING, *[firm()] * 3, FAILING, language="cs")


def test_low_bank_debt_is_no_strength_where_interest_shows_other_debt():
    assert "only 0.3 times sustainable EBITDA" in observed(firm(), firm())
    assert "times sustainable EBITDA" not in observed(firm(), firm(interest_expense=600))


def test_a_micro_balance_sheet_gets_no_verdict_but_a_list_of_what_to_ask_for():
    lines = ("total_assets", "fixed_assets", "current_assets", "accrued_assets", "total_equity_and_liabilities")
    micro = {key: made_up.BALANCE_SHEET[key] for key in (*lines, "equity", "liabilities", "payables")}
    analysis = analyse(combine([made_up.filing(micro)]))
    narrative = analysis.narrative
    assert narrative.tone == "neutral"
    assert plain(narrative.summary).startswith("Only the balance sheet can be judged: equity finances 45.0 % of assets")
    assert "Ask for the income statement or the tax return" in said(narrative.recommendations)
    assert "does not show when liabilities fall due" in said(narrative.limits)
    assert analysis.to_json()["assessment"]["strengths"][0]["figure"] == "equity_ratio"


def test_an_unverified_figure_behind_a_sentence_is_owned_up_to():
    narrative = write_assessment(models_of(firm() | {"unverified": frozenset({"equity"})}))
    assert "could not be read with certainty" in said(narrative.limits)


def test_lasselsbergers_short_term_loans_of_2011_are_named_with_their_figures():
    narrative = write_assessment(models_in(case_frame("lasselsberger").iloc[:4]))
    assert re.search(r"loans .* CZK 1,888 million and the current ratio is 0\.89", said(narrative.weaknesses))


def test_bank_loan_replaced_by_the_owners_is_not_praised_as_less_debt():
    repaid = observed(firm(), firm(long_term_bank_loans=0))
    replaced = observed(firm(), firm(long_term_bank_loans=0, long_term_shareholder_payables=1600))
    for praise in ("would repay all debt", "Total debt fell"):
        assert praise in repaid
        assert praise not in replaced


def test_a_conclusion_says_why_the_grade_differs_and_follows_grave_red_flags():
    sound, failing = models_of(firm()), models_of(FAILING)
    graded = analyse(combine([made_up.filing()])).risk[-1]

    def summary(models, grade, flags=()):
        return plain(write_assessment(models, flags, replace(graded, grade=grade)).summary)

    assert "Grade B is milder because" in summary(failing, "B")
    assert "Grade E is harsher because" in summary(sound, "E")
    assert "Grade" not in summary(sound, "B") + summary(failing, "E")
    flag = RedFlag("other", Text.same("A flag."))
    assert [summary(sound, "B", [flag] * count).partition(":")[0] for count in (1, 3)] == [
        "The financial position is mixed",
        "The financial position is weak",
    ]
