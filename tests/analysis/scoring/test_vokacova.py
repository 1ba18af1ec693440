"""Vokáčová's tables of LASSELSBERGER. docs/models.md gives these counts and what is left out."""

import re

import numpy as np

from analysis.indicators import CONVENTIONS, RATIOS, InputQuantity, Unit, line, signed_quotient, standard
from analysis.indicators import terms as t
from analysis.scoring import QUARTILE_RATIOS, with_industry
from analysis.scoring.ratios import CASH_OPERATING_COSTS
from analysis.text import Text
from tests.analysis.scoring.firms import models_in
from tests.analysis.scoring.published import WORKING, LeftOut, tally, term
from tests.support.cases import case_frame, records

NEGATIVE_FLOW = LeftOut("full marks for a negative cash flow")
ROWS = range(5)
CHANGE_IN_CASH, OPERATING_FLOW, RATE = (
    InputQuantity(key, Text.same(key), Unit.RATIO) for key in ("her_cf", "her_ocf", "her_u")
)
OWN_OUTPUT = -(line("own_inventory_change") + line("own_work_capitalised"))
CONSUMPTION = line("production_consumption") - line("cost_of_goods_sold")

# Her name for a model: our key, and the ratios as she defines them.
HER_MODELS = {
    "altman": ("altman_private", {"financial_independence": t.EQUITY / line("payables")}),
    "taffler": ("taffler_1977", {
        "liabilities": t.LONG_TERM_LIABILITIES + t.SHORT_TERM_LIABILITIES,
        "no_credit_interval": (t.CASH + line("long_term_investments") - t.SHORT_TERM_LIABILITIES)
        / (CASH_OPERATING_COSTS + OWN_OUTPUT),
    }),
    # She gives IN05 the third weight of IN01, which makes it IN01.
    "in05": ("in01", {}),
    "beaver": ("beaver", {"cash_flow": CHANGE_IN_CASH, "working_capital": t.CURRENT_ASSETS}),
    "grunwald": ("grunwald", {"bank_loan_rate": RATE / 100, "payables": t.LIABILITIES}),
    "tamari": ("tamari", {
        "roa": RATIOS["net_roa"],
        "inventory_turnover": CONSUMPTION / line("work_in_progress"),
        "working_capital_turnover": signed_quotient(CONSUMPTION, standard(t.WORKING_CAPITAL)),
    }),
    "index_bonity": ("index_bonity", {"cash_flow": CHANGE_IN_CASH, "output_or_sales": t.OUTPUT - line("goods_sales")}),
    "kralicek": ("kralicek", {"cash_flow": OPERATING_FLOW}),
}  # fmt: skip
GRUNWALD_TERMS = ("roa", "roe", "ppl", "kzpk", "dsd", "uk")
SUBSCORES = {"financial_stability": "kralicek_stability", "earnings": "kralicek_earnings"}


def her_frame():
    extras = {record["label"]: record for record in records("lasselsberger/extras.csv")}
    labels = {"her_cf": "Cash flow", "her_ocf": "Provozní cash flow", "her_u": "Průměrná úroková míra (v %)"}
    columns = {key: [float(extras[label][str(2008 + row)]) for row in ROWS] for key, label in labels.items()}
    return case_frame("lasselsberger").assign(**columns)


def against_own_years(models, ties):
    """Her quartiles are those of the company's own five years, and she breaks a tie of the turnovers both ways."""
    evaluation = models.evaluation
    quartiles = {
        ratio.key: np.sort(evaluation.values(ratio))[1:4] - (1e-6 if ties == "high" and ratio.key != "roa" else 0)
        for ratio in QUARTILE_RATIOS
    }
    return models_in(with_industry(dict(evaluation.frame), None, [quartiles] * len(ROWS)), evaluation.convention)


def ours(models, key, parts, row):
    is_points = parts[0] == "points"
    name = parts[is_points]
    if (
        key == "kralicek"
        and name in ("r2", "financial_stability", "score")
        and models.evaluation.values(OPERATING_FLOW)[row] < 0
    ):
        return NEGATIVE_FLOW
    if name in ("z", "score", "gib", "total"):
        return models[key][row].result.value
    if name in SUBSCORES:
        return models.evaluation.result(SUBSCORES[name], row).value
    if name not in GRUNWALD_TERMS and not re.fullmatch(r"[xtr]\d", name):
        return LeftOut(WORKING)
    position = GRUNWALD_TERMS.index(name) + 1 if key == "grunwald" else name[1]
    if parts[-1] == "mean":
        return np.mean([term(models, key, position, each).ratio.value for each in ROWS])
    scored = term(models, key, position, row)
    return scored.contribution.value if is_points else 1 / scored.ratio.value if name == "dsd" else scored.ratio.value


def test_her_terms_points_and_scores_are_reproduced():
    frame = her_frame()
    her_models = {
        name: models_in(frame, CONVENTIONS["vokacova"].extended(overrides))
        for name, (_, overrides) in HER_MODELS.items()
    }
    tamari = {ties: against_own_years(her_models["tamari"], ties) for ties in ("low", "high")}

    def compute(figure):
        name, *parts = figure.indicator.split(".")
        row = int(figure.year[-4:]) - 2008
        if parts[-1] == "high_minus_low":
            return tamari["high"]["tamari"][row].result.value - tamari["low"]["tamari"][row].result.value
        models = tamari["high" if parts[-1] == "high" else "low"] if name == "tamari" else her_models[name]
        return ours(models, HER_MODELS[name][0], parts, row)

    assert tally("lasselsberger", re.compile("|".join(HER_MODELS)), compute) == {
        "reproduced": 309,
        WORKING: 60,
        NEGATIVE_FLOW.reason: 8,
    }
