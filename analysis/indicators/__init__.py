"""Terms, ratios and the one evaluator that computes and explains them, and every scoring model after them."""

from analysis.indicators.adjustments import ADJUSTMENT_KINDS, Adjustment, adjusted, adjustment_errors
from analysis.indicators.bridges import OVERRULABLE, Bridge, BridgeStep, Overrule, check_overrule
from analysis.indicators.conventions import CONVENTIONS
from analysis.indicators.declarations import INDICATORS, QUANTITIES, evaluate
from analysis.indicators.engine.choices import (
    cases,
    first_known,
    if_undefined,
    mean_of_defined,
    scale,
    undefined,
    unless,
    where,
)
from analysis.indicators.engine.column import Mark, ValueColumn
from analysis.indicators.engine.evaluation import Evaluation
from analysis.indicators.engine.explanation import Explanation, FormulaInput
from analysis.indicators.engine.expressions import Constant, Expression, Nature, annualised
from analysis.indicators.engine.functions import (
    absolute,
    average,
    change,
    clamp,
    growth,
    ln,
    log10,
    logistic,
    maximum,
    minimum,
    normal_cdf,
    previous,
    rounded,
    signed_quotient,
    squared,
    standard,
)
from analysis.indicators.engine.quantities import STANDARD, Convention, Formula, InputQuantity, Quantity
from analysis.indicators.engine.reasons import BEST_KINDS, WORST_KINDS, Reason, ReasonKind
from analysis.indicators.engine.results import Result
from analysis.indicators.engine.rows import Columns, Frame
from analysis.indicators.engine.units import Direction, Range, RangePosition, Unit
from analysis.indicators.frames import Inputs, frame_of
from analysis.indicators.inputs import INPUTS
from analysis.indicators.lender import LENDER_TERMS
from analysis.indicators.lines import line
from analysis.indicators.ratios import GROUPS, RATIOS
from analysis.indicators.ratios.debt import payback
from analysis.indicators.terms import TERMS

__all__ = [
    "ADJUSTMENT_KINDS",
    "BEST_KINDS",
    "CONVENTIONS",
    "GROUPS",
    "INDICATORS",
    "INPUTS",
    "LENDER_TERMS",
    "OVERRULABLE",
    "QUANTITIES",
    "RATIOS",
    "STANDARD",
    "TERMS",
    "WORST_KINDS",
    "Adjustment",
    "Bridge",
    "BridgeStep",
    "Columns",
    "Constant",
    "Convention",
    "Direction",
    "Evaluation",
    "Explanation",
    "Expression",
    "Formula",
    "FormulaInput",
    "Frame",
    "InputQuantity",
    "Inputs",
    "Mark",
    "Nature",
    "Overrule",
    "Quantity",
    "Range",
    "RangePosition",
    "Reason",
    "ReasonKind",
    "Result",
    "Unit",
    "ValueColumn",
    "absolute",
    "adjusted",
    "adjustment_errors",
    "annualised",
    "average",
    "cases",
    "change",
    "check_overrule",
    "clamp",
    "evaluate",
    "first_known",
    "frame_of",
    "growth",
    "if_undefined",
    "line",
    "ln",
    "log10",
    "logistic",
    "maximum",
    "mean_of_defined",
    "minimum",
    "normal_cdf",
    "payback",
    "previous",
    "rounded",
    "scale",
    "signed_quotient",
    "squared",
    "standard",
    "undefined",
    "unless",
    "where",
]
