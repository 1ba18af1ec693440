"""Every indicator, model and the risk grade for each row of a portfolio table."""

import numpy as np
import pandas as pd

from analysis.indicators import INDICATORS, evaluate
from analysis.scoring import MODELS
from analysis.scoring.scorecard import Scorecard


def score_rows(frame: pd.DataFrame, scorecard: Scorecard) -> pd.DataFrame:
    """Numbers are NaN and grades empty where undefined. `previous_grade` is the company's of the year before."""
    evaluation = evaluate(frame)
    scores = scorecard.scores(evaluation)
    grades = scorecard.grades(scores)
    earlier = (evaluation.previous_row(row) for row in range(len(frame)))
    columns = {
        **{key: evaluation.values(formula) for key, formula in INDICATORS.items()},
        **{key: evaluation.values(model.score) for key, model in MODELS.items()},
        "risk_score": scores,
        "risk_grade": grades,
        "previous_grade": np.array(["" if row is None else grades[row] for row in earlier], dtype=np.str_),
    }
    return pd.DataFrame(columns, frame.index, copy=False)
