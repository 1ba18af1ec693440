from django.http import HttpRequest

from analysis.summary import CompanyAnalysis


def chosen_row(request: HttpRequest, analysis: CompanyAnalysis) -> int:
    """The period that `?end=` names, or else the latest."""
    ends = [period.end.isoformat() for period in analysis.statements.periods]
    wanted = request.GET.get("end", "")
    return ends.index(wanted) if wanted in ends else len(ends) - 1
