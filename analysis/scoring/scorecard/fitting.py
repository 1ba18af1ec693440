"""Fitting a scorecard to companies labelled failed or not, and testing it on others."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from analysis.indicators import RATIOS, Direction, Evaluation, evaluate
from analysis.indicators.judgement import is_shortfall
from analysis.scoring.scorecard import card
from analysis.scoring.scorecard.card import Characteristic, Scorecard, Variant
from analysis.scoring.scorecard.discrimination import Flags, Floats, auc
from analysis.scoring.scorecard.estimation import logistic_weights, monotone_bins
from analysis.scoring.scorecard.evidence import GradeOutcome, ValidationResult
from analysis.text import RefusedInput, Text

# Net profit is in the balance sheet too. Size, retained earnings and interest are left out on purpose:
# they differ most between countries and sources.
BALANCE_SHEET_RATIOS = (
    "net_roa",
    "equity_ratio",
    "current_ratio",
    "quick_ratio",
    "cash_ratio",
    "short_term_debt_ratio",
)
# Cross-validation is flat from 3 to 300. The strong end spreads the weight over all ratios, which travels better.
RIDGE = 300.0
MILD_RIDGE = 1.0
AVERAGE_SCORE, POINTS_TO_DOUBLE_THE_ODDS = 50, 10
GRADE_PERCENTILES = (30, 55, 75, 90)
FEWEST_OF_EACH = 20
TEST_SHARE = 0.3

NO_LABELS = Text(
    "No row says whether its company failed; add a column “bankrupt” with 1 or 0.",
    "U žádného řádku není uvedeno, zda podnik selhal; doplňte sloupec „bankrupt“ s hodnotou 1 nebo 0.",
)
TOO_FEW = Text(
    "Too few companies to fit on: at least {n} failed and {n} surviving ones with three or more known ratios must "
    "remain besides those kept for the test.",
    "Pro odhad je podniků málo: kromě podniků vyhrazených pro test musí zbýt alespoň {n} se selháním a {n} bez něj, "
    "s nejméně třemi známými ukazateli.",
).format(n=FEWEST_OF_EACH)
TOO_FEW_TO_TEST = Text(
    "Too few companies to test on: at least two failed and two surviving ones must get a score.",
    "Pro test je podniků málo: skóre musí dostat alespoň dva podniky se selháním a dva bez něj.",
)


@dataclass(frozen=True)
class LabelledSample:
    """The rows of a portfolio table whose `bankrupt` is known."""

    frame: pd.DataFrame

    @classmethod
    def of(cls, frame: pd.DataFrame) -> "LabelledSample":
        if "bankrupt" not in frame or frame["bankrupt"].isna().all():
            raise RefusedInput(NO_LABELS)
        return cls(frame[frame["bankrupt"].notna()])

    @cached_property
    def evaluation(self) -> Evaluation:
        return evaluate(self.frame)

    @cached_property
    def failed(self) -> Flags:
        return (self.frame["bankrupt"] == 1).to_numpy()

    def split(self) -> tuple["LabelledSample", "LabelledSample"]:
        """Parts to fit on and to test on, with equal shares of failures and all of a company's years on one side."""
        ever_failed = self.frame.groupby("company")["bankrupt"].max()
        tested = self.frame["company"].isin(
            ever_failed.groupby(ever_failed).sample(frac=TEST_SHARE, random_state=0).index
        )
        return LabelledSample(self.frame[~tested]), LabelledSample(self.frame[tested])


def fit(training: LabelledSample, test: LabelledSample, sample_name: Text, *, is_czech: bool) -> Scorecard:
    """`test` only supplies the evidence: nothing in the bins, points or cuts depends on it."""
    variants = fit_variants(training)
    scores = card.total_scores(variants, training.evaluation)
    cuts = tuple(np.nanpercentile(scores, GRADE_PERCENTILES).round(1).tolist())
    tested = card.total_scores(variants, test.evaluation)
    overall = auc(tested, test.failed)
    if overall is None:
        raise RefusedInput(TOO_FEW_TO_TEST)
    alone = auc(variants[-1].totals(test.evaluation), test.failed) if variants[-1].key == card.BALANCE_SHEET else None
    outcomes = grade_outcomes(tested, cuts, test.failed)
    return Scorecard(variants, cuts, ValidationResult(sample_name, is_czech, len(scores), overall, alone, outcomes))


def grade_outcomes(scores: Floats, cuts: tuple[float, ...], failed: Flags) -> tuple[GradeOutcome, ...]:
    grades = card.grades_of(scores, cuts)
    return tuple(
        GradeOutcome(grade, int((grades == grade).sum()), int(failed[grades == grade].sum())) for grade in card.GRADES
    )


def fit_variants(training: LabelledSample) -> tuple[Variant, ...]:
    with_income = LabelledSample(training.frame[card.has_income_statement(training.evaluation)])
    variants = (
        _fit_variant(card.FULL, (*BALANCE_SHEET_RATIOS, *card.INCOME_STATEMENT_RATIOS), with_income),
        _fit_variant(card.BALANCE_SHEET, BALANCE_SHEET_RATIOS, training),
    )
    fitted = tuple(variant for variant in variants if variant)
    if not fitted:
        raise RefusedInput(TOO_FEW)
    return fitted


def _fit_variant(key: str, ratios: tuple[str, ...], sample: LabelledSample) -> Variant | None:
    values = {ratio: sample.evaluation.values(ratio) for ratio in ratios}
    usable = [ratio for ratio in ratios if _has_enough(sample.failed[~np.isnan(values[ratio])])]
    if len(usable) < card.FEWEST_RATIOS:
        return None
    binned = [_binned(ratio, values[ratio], sample.failed) for ratio in usable]
    evidence = np.column_stack([each.points_for(values[each.indicator]) for each in binned])
    _, weights = logistic_weights(evidence, sample.failed, RIDGE)
    # The ridge shrinks the total. Stretching it back to log-odds puts both variants on one scale.
    intercept, (stretch,) = logistic_weights((evidence @ weights)[:, np.newaxis], sample.failed, MILD_RIDGE)
    per_log_odds = POINTS_TO_DOUBLE_THE_ODDS / np.log(2)
    factors = weights * stretch * per_log_odds
    spreads = evidence.std(axis=0) * factors
    characteristics = tuple(
        _in_points(each, factor, spread / spreads.sum())
        for each, factor, spread in zip(binned, factors, spreads, strict=True)
        if spread > 0
    )
    rate = sample.failed.mean()
    base = AVERAGE_SCORE + (intercept - np.log(rate / (1 - rate))) * per_log_odds
    return Variant(key, round(float(base), 1), characteristics) if len(characteristics) >= card.FEWEST_RATIOS else None


def _has_enough(failed: Flags) -> bool:
    return bool(min(failed.sum(), (~failed).sum()) >= FEWEST_OF_EACH)


def _binned(ratio: str, values: Floats, failed: Flags) -> Characteristic:
    formula = RATIOS[ratio]
    edges, evidence = monotone_bins(
        values,
        failed,
        higher_is_better=formula.direction is Direction.HIGHER,
        # More debt moves a deficit over debt towards zero, and must not earn better points.
        flat_below_zero=is_shortfall(formula, -1),
    )
    return Characteristic(ratio, tuple(edges.tolist()), tuple(evidence.tolist()), 1.0)


def _in_points(binned: Characteristic, factor: float, weight: float) -> Characteristic:
    points = (np.array(binned.points) * factor).round(1) + 0.0
    differs = np.diff(points) != 0
    edges = np.array(binned.edges)[differs]
    kept = points[np.r_[True, differs]]
    return Characteristic(binned.indicator, tuple(edges.tolist()), tuple(kept.tolist()), round(float(weight), 3))
