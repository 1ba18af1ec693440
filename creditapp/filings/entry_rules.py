"""The rules for a filing's dates and currency, which hold on the pages and in the API alike."""

from collections.abc import Iterable, Sequence
from datetime import date

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator, RegexValidator
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from analysis.statements import LAYOUTS, Filing, FilingColumn, Period
from analysis.statements.wording import amount
from creditapp.ui.refusals import Refused

EARLIEST_END = date(1990, 1, 1)
# Leaves room for a year that is still running, or for a plan.
MOST_YEARS_AHEAD = 5


def _latest_end() -> date:
    return date(timezone.localdate().year + MOST_YEARS_AHEAD, 12, 31)


_CHECK_THE_YEAR = _("Check the year of this date.")
END_VALIDATORS = (MinValueValidator(EARLIEST_END, _CHECK_THE_YEAR), MaxValueValidator(_latest_end, _CHECK_THE_YEAR))
validate_currency = RegexValidator(r"^[A-Z]{3}\Z", _("Give the three-letter code, such as CZK or EUR."))


def needs_end(filing: Filing, period: Period) -> bool:
    """A comparative period's end can be inferred from the period that follows."""
    return not period.comparative or all(other.comparative for other in filing.periods)


def validate_distinct_ends(ends: Iterable[date | None]) -> None:
    known = [end for end in ends if end]
    if len(set(known)) < len(known):
        raise ValidationError(_("Two periods cannot end on the same day."))


def check_period_order(periods: Sequence[Period]) -> None:
    latest = max((period.end for period in periods if period.end and not period.comparative), default=None)
    if latest and any(period.comparative and period.end and period.end >= latest for period in periods):
        raise Refused(_("The prior period must end before the current one."))


def sample_figure(filing: Filing, period: int) -> str:
    """The column's first figure, by which the analyst can tell which column is meant and how large it is."""
    for row in filing.rows:
        if row.line and (cell := row.cells.get(FilingColumn(period))) and cell.value:
            figure = {"line": LAYOUTS[filing.layout].lines[row.line].label, "value": amount(cell.value)}
            return gettext("As printed, “%(line)s” is %(value)s.") % figure
    return ""
