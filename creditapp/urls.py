from django.urls import include, path

urlpatterns = [
    path("", include("creditapp.accounts.urls")),
    path("", include("creditapp.companies.job_urls")),
    path("", include("creditapp.audit_pages.urls")),
    path("", include("creditapp.companies.urls")),
    path("", include("creditapp.filings.urls")),
    path("", include("creditapp.notes.urls")),
    path("", include("creditapp.inputs.urls")),
    path("", include("creditapp.benchmarks.urls")),
    path("", include("creditapp.backtests.urls")),
    path("", include("creditapp.company_pages.urls")),
    path("", include("creditapp.portfolio_pages.urls")),
    path("", include("creditapp.policy.urls")),
    path("", include("creditapp.applications.urls")),
    path("", include("creditapp.exposure.urls")),
    path("", include("creditapp.reviews.urls")),
    path("", include("creditapp.monitoring.urls")),
    path("", include("creditapp.merging.urls")),
    path("", include("creditapp.api.urls")),
    path("", include("creditapp.demo.urls")),
    path("", include("creditapp.running.urls")),
]
handler400 = "creditapp.running.errors.bad_request"
handler500 = "creditapp.running.errors.server_error"
