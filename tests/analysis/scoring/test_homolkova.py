"""Homolková's tables of both fruit growers. docs/models.md gives these counts and what is left out."""

import re
from datetime import date

import pandas as pd
import pytest

from analysis.indicators import CONVENTIONS, RATIOS, line, log10, standard
from analysis.indicators import terms as t
from analysis.scoring import MODELS
from tests.analysis.scoring.firms import models_in
from tests.analysis.scoring.published import LeftOut, tally, term
from tests.support.cases import case_frame, records

GARBLED = LeftOut("the garbled Banque de France formula")
NET_CASH = LeftOut("no points for more cash than debt")
SIGNED_BASE = LeftOut("a share of the signed sum")

# Her sales add two cost lines with their printed sign. It is a slip, so it is here and not in her convention.
SALES = standard(t.SALES) + line("own_inventory_change") + line("own_work_capitalised")
REVENUES = SALES + standard(t.REVENUES) - standard(t.SALES)
HER_TERMS = {"sales": SALES, "revenues": REVENUES, "capped_interest_cover": RATIOS["interest_cover"]}
LOANS_AGAIN = line("short_term_bank_loans") + line("short_term_financial_assistance")
UNTAXED_FLOW = t.PROFIT_BEFORE_TAX + t.DEPRECIATION
PAYABLES, TOTAL = line("payables"), line("total_equity_and_liabilities")


def ratio_of(key, position):
    return standard(MODELS[key].terms[position - 1].ratio)


CH_TERMS = HER_TERMS | {"debt_ratio": t.LIABILITIES / TOTAL}
# Her name for a model: our key, the CZ-NACE code that picks its weights, and the ratios as she defines them.
HER_MODELS = {
    "szif": ("szif", "01", {
        "szif_inventory_cover": ratio_of("szif", 8) - LOANS_AGAIN / t.INVENTORIES,
        "szif_quick_ratio": (line("short_term_receivables") - line("short_term_estimated_receivables") + t.CASH)
        / (t.SHORT_TERM_LIABILITIES - line("short_term_estimated_payables") + LOANS_AGAIN),
    }),
    "kralicek": ("kralicek", "01", {
        "net_liabilities_payback": (PAYABLES - line("short_term_investments")) / UNTAXED_FLOW,
        "roa": t.OPERATING_RESULT / t.TOTAL_ASSETS,
        "cash_flow_margin": UNTAXED_FLOW / (t.SALES + line("other_operating_income")),
    }),
    "in99": ("in99", "01", HER_TERMS),
    "in95_agri": ("in95_sector", "01", HER_TERMS),
    "in95_food": ("in95_sector", "10", HER_TERMS),
    "g_index": ("gurcik", "01", HER_TERMS | {
        "total_assets": TOTAL,
        "prior_years_result": t.RETAINED_EARNINGS,
        "pretax_profit_to_revenues": 3.227 / 3.277 * (t.PROFIT_BEFORE_TAX / REVENUES),
    }),
    "ch_index": ("chrastinova", "01", CH_TERMS),
    "ch_index_own_sales": ("chrastinova", "01", CH_TERMS | {
        "sales": standard(t.SALES) + line("fixed_asset_sales") + line("material_sales"),
    }),
    "saifullin": ("saifullin_kadykov", "01", HER_TERMS | {
        "own_working_capital_cover": (t.EQUITY - t.FIXED_ASSETS) / t.INVENTORIES,
        "current_ratio": t.INVENTORIES / t.SHORT_TERM_LIABILITIES,
        "operating_result_to_sales": (line("goods_sales") - line("cost_of_goods_sold")) / line("goods_sales"),
        "roe": 100 * standard(RATIOS["roe"]),
    }),
    "fulmer": ("fulmer", "01", HER_TERMS | {
        "liabilities": PAYABLES,
        "fulmer_size": log10(line("tangible_assets") + t.INVENTORIES),
    }),
}  # fmt: skip
SZIF_TERMS = [
    "roa",
    "long_term_profitability",
    "value_added_to_inputs",
    "cash_flow_margin",
    "debt_ratio",
    "interest_cover",
    "debt_payback",
    "nwc_to_inventory",
    "quick_ratio",
    "investment_activity",
]
# How she prints a ratio that we hold otherwise: in per cent, or without the change to her third Gurčík weight.
FACTORS = {("szif", position): 100 for position in (1, 2, 3, 4, 5, 10)} | {("g_index", 3): 3.277 / 3.227}
# Words of her verdicts, and the class that each means.
VERDICTS = {
    "ategorie A": "A, passes",
    "Velmi dobrý podnik": "Very good",
    "Šedá zóna": "Grey zone",
    "není špatný": "Not bad",
    "Nerozhodná": "Undecided",
    "řevažují problémy": "Problems dominate",
    "Záporný ekonomický zisk": "Negative economic profit",
    "Velmi dobré finanční zdraví": "Healthy",
    "Riziková": "Grey zone",
    "Vážné finanční problémy": "Distress",
    "Prosperující": "Prospering",
    "Průměrný": "Average",
    "Neprosperující": "Not prospering",
    "Nízká pravděpodobnost": "Low risk",
    "Vysoká pravděpodobnost": "High risk",
    "úspěšná": "Healthy",
    "má finanční problémy": "Distress",
}


def frame_from_2015(case):
    """She prints two balances of the year before the statements begin."""
    extras = {record["label"]: record for record in records(f"{case}/extras.csv")}
    opening = {
        "end": date(2015, 12, 31),
        "months": 12,
        "currency": "CZK",
        "unverified": frozenset(),
        "total_assets": float(extras["Aktiva na začátku roku"]["2016"]),
        "fixed_assets": float(extras["Dlouhodobý majetek (R3) za rok 2015 netto Finač. zdraví"]["2015"]),
    }
    return pd.concat([pd.DataFrame([opening]), case_frame(case)], ignore_index=True).copy().assign(overdue_payables=0.0)


def ours(figure, models, name, key, parts):
    row, last = int(figure.year[-4:]) - 2015, parts[-1]
    score = models[key][row]
    if last == "verdict":
        return score.band.label.en == next(label for words, label in VERDICTS.items() if words in figure.printed)
    if key == "szif" and parts[0] in ("score", "mean", "mean_pct_of_max", "debt_payback"):
        rows = [row] if "-" not in figure.year else [1, 2, 3]
        if any(term(models, key, 7, each).ratio.value is None for each in rows):
            return NET_CASH
    if parts[0].startswith("mean"):
        return score.result.value * (100 / 30 if "pct" in last else 1)
    if last == "score":
        return models.evaluation.result("szif_year" if key == "szif" else key, row).value
    if last == "quick_ratio_2":
        # Her correction of the double count is our standard form.
        return models.evaluation.result(ratio_of("szif", 9), row).value
    position = SZIF_TERMS.index(parts[0]) + 1 if key == "szif" else int(parts[0][1:])
    scored = term(models, key, position, row)
    if last == "share":
        return SIGNED_BASE if "signed sum" in figure.note else 100 * scored.share
    if last in ("points", "weighted"):
        return scored.contribution.value * (-1 if "absolute weight" in figure.note else 1)
    return scored.ratio.value * FACTORS.get((name, position), 1)


@pytest.mark.parametrize(
    ("case", "counts"),
    [
        ("eko", {"reproduced": 429, GARBLED.reason: 87, NET_CASH.reason: 10}),
        ("skno", {"reproduced": 466, GARBLED.reason: 74, SIGNED_BASE.reason: 10}),
    ],
)
def test_her_terms_points_scores_and_verdicts_are_reproduced(case, counts):
    frame = frame_from_2015(case)
    her_models = {
        name: (key, models_in(frame.assign(nace=nace), CONVENTIONS["homolkova"].extended(overrides)))
        for name, (key, nace, overrides) in HER_MODELS.items()
    }

    def compute(figure):
        name, *parts = figure.indicator.split(".")
        if name not in her_models:
            return GARBLED
        key, models = her_models[name]
        return ours(figure, models, name, key, parts)

    assert tally(case, re.compile("|".join([*HER_MODELS, "bdf", "summary"])), compute) == counts
