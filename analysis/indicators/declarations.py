"""Everything that this package declares, by key, and the way to evaluate it."""

from collections.abc import Iterable, Mapping
from functools import lru_cache

from analysis.indicators import eva
from analysis.indicators.acceptable import ACCEPTABLE_VALUES
from analysis.indicators.engine.evaluation import Evaluation
from analysis.indicators.engine.quantities import STANDARD, Convention, Formula, Quantity
from analysis.indicators.engine.rows import Frame
from analysis.indicators.inputs import INPUTS
from analysis.indicators.lender import LENDER_TERMS, LENDER_WORKINGS, LEVERAGE
from analysis.indicators.lines import LINES
from analysis.indicators.pyramids import PYRAMIDS
from analysis.indicators.ratios import RATIOS
from analysis.indicators.structure import ALL_COSTS, STRUCTURE
from analysis.indicators.terms import DAYS_IN_YEAR, TERMS, WORKING_CAPITAL_ADJUSTMENTS

INDICATORS: Mapping[str, Formula] = {**RATIOS, **{formula.key: formula for formula in eva.OUTCOME}}

_DECLARED: tuple[Quantity, ...] = (
    *(*LINES.values(), *INPUTS, DAYS_IN_YEAR, WORKING_CAPITAL_ADJUSTMENTS, *TERMS, *INDICATORS.values()),
    *(*LENDER_TERMS, *LENDER_WORKINGS, LEVERAGE),
    *(*eva.PARAMETERS, *eva.WORKINGS, *eva.BUILD_UP, *ACCEPTABLE_VALUES),
    *(quantity for pyramid in PYRAMIDS for quantity in pyramid.root.quantities()),
    *(ALL_COSTS, *(formula for analysis in STRUCTURE.values() for formula in analysis.measures.values())),
)
QUANTITIES: Mapping[str, Quantity] = {quantity.key: quantity for quantity in _DECLARED}


def evaluate(frame: Frame, convention: Convention = STANDARD, also: Iterable[Quantity] = ()) -> Evaluation:
    """Any expression can be asked of the result; `also` lets other packages' declarations be asked for by key."""
    return Evaluation(frame, convention, _declared_with(tuple(also)))


@lru_cache(maxsize=8)
def _declared_with(others: tuple[Quantity, ...]) -> Mapping[str, Quantity]:
    return {**QUANTITIES, **{quantity.key: quantity for quantity in others}}
