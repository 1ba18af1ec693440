"""The frame around every company page that shows a part of the analysis."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.http import HttpResponse
from django.shortcuts import render

from creditapp.accounts.permissions import UserRequest
from creditapp.assessments.current import company_analysis
from creditapp.companies.access import company_for

TabView = Callable[..., dict[str, Any] | HttpResponse]


def analysis_tab(tab: str, template: str) -> Callable[[TabView], Callable[..., HttpResponse]]:
    """The view takes the request, the company and its analysis, and returns the rest of the context or a response."""

    def decorate(view: TabView) -> Callable[..., HttpResponse]:
        @wraps(view)
        def framed(request: UserRequest, company_id: int, **route: Any) -> HttpResponse:
            company = company_for(request.user, company_id)
            analysis = company_analysis(company)
            frame = {"company": company, "tab": tab, "analysis": analysis}
            if analysis is None:
                return render(request, "company_pages/no_statements.html", frame)
            answer = view(request, company, analysis, **route)
            return answer if isinstance(answer, HttpResponse) else render(request, template, frame | answer)

        return framed

    return decorate
