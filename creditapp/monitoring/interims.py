"""An interim as an early warning for a granted loan."""

from collections.abc import Iterator

from analysis.lending.early_warnings import early_warnings
from analysis.statements import PeriodFigures, trailing_year
from analysis.summary import CompanyAnalysis
from analysis.text import Text, day, joined
from creditapp.filings.statements import filings_in_use
from creditapp.monitoring.alerts import Cause
from creditapp.monitoring.models import Alert, WatchedLoan

_WARNING = Text(
    "{loan}, by the unaudited figures to {end}: {warnings}", "{loan}, podle neauditovaných údajů k {end}: {warnings}"
)


def interim_causes(loan: WatchedLoan, analysis: CompanyAnalysis) -> Iterator[Cause]:
    """It lapses when a better interim or the closed year arrives."""
    trailing = trailing_year(analysis.statements)
    if trailing is None or not _is_news(trailing.interim, loan):
        return
    if warnings := early_warnings(analysis, trailing, loan.baseline):
        end = trailing.interim.end
        message = _WARNING.format(loan=loan.reference, end=day(end), warnings=joined(warnings, " "))
        yield Cause(Alert.Kind.INTERIM, f"{loan.pk}:{end}", message)


def _is_news(interim: PeriodFigures, loan: WatchedLoan) -> bool:
    """The approver has seen whatever had come before the approval."""
    sources = {origin.filing for origins in interim.sources.values() for origin in origins}
    uploaded = filings_in_use(loan.company).queryset.values_list("document__uploaded_at", flat=True)
    return any(at > loan.started_at for index, at in enumerate(uploaded) if index in sources)
