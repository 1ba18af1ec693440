from django.urls import include, path

urlpatterns = [
    path("", include("creditapp.accounts.urls")),
    path("", include("creditapp.jobs.urls")),
    path("", include("creditapp.audit.urls")),
    path("", include("creditapp.companies.urls")),
    path("", include("creditapp.filings.urls")),
    path("", include("creditapp.ratios.urls")),
    path("", include("creditapp.scores.urls")),
    path("", include("creditapp.benchmarks.urls")),
    path("", include("creditapp.assessments.urls")),
    path("", include("creditapp.portfolio.urls")),
    path("", include("creditapp.registers.urls")),
    path("", include("creditapp.policy.urls")),
    path("", include("creditapp.applications.urls")),
    path("", include("creditapp.reports.urls")),
    path("", include("creditapp.monitoring.urls")),
    path("", include("creditapp.api.urls")),
    path("", include("creditapp.demo.urls")),
]
handler400 = "creditapp.api.errors.bad_request"
handler500 = "creditapp.api.errors.server_error"
