"""Keeping each company's brief standing, and the figures behind it, up to date."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import date
from typing import Any

import numpy as np
import pandas as pd
from django.db import transaction

from analysis.indicators import INPUTS, Evaluation, Frame, Mark, evaluate
from analysis.peers.portfolio_table import FIGURES
from analysis.scoring.scorecard import GRADES, Scorecard
from analysis.statements.periods import calendar_months_apart
from analysis.stored import dump
from analysis.summary.red_flags import RedFlag
from creditapp.companies.models import Company
from creditapp.jobs.models import Job
from creditapp.portfolio.models import FigureHistory, Standing
from creditapp.scorecards.current import current_scorecard

Period = dict[str, Any]
"""The known figures by key, with `end` as an ISO date, `currency`, and `doubtful` keys if there are any."""
Histories = Mapping[int, Sequence[Period]]

KEY_FIGURES = ("sales", "total_assets", "net_roa", "equity_ratio", "current_ratio")
NUMBERS = frozenset({*FIGURES, *(given.key for given in INPUTS), "months"})
COMPANIES_PER_CHUNK = 1_000
_RESULTS = ("end", "currency", "risk_score", "risk_grade", "previous_grade", "grades_lost", "is_doubtful", *KEY_FIGURES)


def record(company: Company, evaluation: Evaluation | None, red_flags: Iterable[RedFlag] = ()) -> None:
    """Call this in the transaction that stores an analysis; with None when no statements are left."""
    if evaluation is None or not len(evaluation):
        Standing.objects.filter(company=company).delete()
        FigureHistory.objects.filter(company=company).delete()
        return
    frame = evaluation.frame
    periods = [
        {**figures, "end": end.isoformat(), "currency": currency, "doubtful": sorted(unverified)}
        for figures, end, currency, unverified in zip(
            known_figures(frame), frame["end"], frame["currency"], frame["unverified"], strict=True
        )
    ]
    _write_histories({company.pk: periods})
    [standing] = _standings({company.pk: periods}, evaluation, current_scorecard())
    standing.is_analysed, standing.red_flags = True, [dump(flag) for flag in red_flags]
    _write([standing], (*_RESULTS, "is_analysed", "red_flags"))


def known_figures(frame: Frame) -> list[dict[str, float]]:
    keys = [str(key) for key in frame if key in NUMBERS]
    rows = np.array([frame[key] for key in keys], dtype=np.float64).T.tolist()
    # NaN alone differs from itself.
    return [{key: value for key, value in zip(keys, row, strict=True) if value == value} for row in rows]


def store_imported(histories: Histories) -> None:
    """Of companies that have not been analysed. Periods run oldest first."""
    _write_histories(histories)
    _write(_graded(histories), (*_RESULTS, "is_analysed"))


def regrade_portfolio(job: Job) -> None:
    """After another scorecard was adopted, or the formulas changed."""
    companies = list(FigureHistory.objects.order_by("pk").values_list("pk", flat=True))
    for done in range(0, len(companies), COMPANIES_PER_CHUNK):
        job.report_progress(done, len(companies))
        with transaction.atomic():
            locked = FigureHistory.objects.select_for_update().filter(
                pk__in=companies[done : done + COMPANIES_PER_CHUNK]
            )
            _write(_graded(dict(locked.values_list("pk", "periods"))), _RESULTS)


def frame_of_histories(histories: Histories) -> pd.DataFrame:
    """A row for each period, with the company's id in `company`."""
    periods = [period for history in histories.values() for period in history]
    return pd.DataFrame(periods).assign(
        company=[company for company, history in histories.items() for _ in history],
        end=[date.fromisoformat(period["end"]) for period in periods],
        unverified=[period.get("doubtful", ()) for period in periods],
    )


def _write(standings: Iterable[Standing], fields: Sequence[str]) -> None:
    Standing.objects.bulk_create(standings, update_conflicts=True, unique_fields=["company"], update_fields=fields)


def _write_histories(histories: Histories) -> None:
    stored = [FigureHistory(company_id=company, periods=periods) for company, periods in histories.items()]
    FigureHistory.objects.bulk_create(
        stored, update_conflicts=True, unique_fields=["company"], update_fields=["periods"]
    )


def _graded(histories: Histories) -> Iterable[Standing]:
    return _standings(histories, evaluate(frame_of_histories(histories)), current_scorecard()) if histories else ()


def _standings(histories: Histories, evaluation: Evaluation, scorecard: Scorecard) -> Iterator[Standing]:
    """The evaluation has a row for each period of the histories, in their order."""
    scores = scorecard.scores(evaluation)
    grades = scorecard.grades(scores).tolist()
    numbers = {"risk_score": scores, **{key: evaluation.values(key) for key in KEY_FIGURES}}
    shown = {*KEY_FIGURES, *(each.indicator for variant in scorecard.variants for each in variant.characteristics)}
    unverified = np.any([evaluation.column(key).marked(Mark.UNVERIFIED) for key in shown], axis=0)
    last_rows = np.cumsum([len(history) for history in histories.values()]) - 1
    for (company, history), row in zip(histories.items(), last_rows.tolist(), strict=True):
        grade, before = grades[row], grades[row - 1] if _follows_directly(history) else ""
        yield Standing(
            company_id=company,
            end=date.fromisoformat(history[-1]["end"]),
            currency=history[-1]["currency"],
            risk_grade=grade,
            previous_grade=before,
            grades_lost=GRADES.index(grade) - GRADES.index(before) if grade and before else None,
            is_doubtful=bool(unverified[row]),
            **{key: None if np.isnan(values[row]) else float(values[row]) for key, values in numbers.items()},
        )


def _follows_directly(history: Sequence[Period]) -> bool:
    """Whether the latest period begins where the one before it ends. Across a gap, no grade "got worse"."""
    if len(history) < 2:
        return False
    before, latest = (date.fromisoformat(period["end"]) for period in history[-2:])
    return calendar_months_apart(before, latest) <= max(int(history[-1].get("months", 12)), 12) + 1
