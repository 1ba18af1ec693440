from django.urls import path

from creditapp.benchmarks.views import industry, library, risk_grade, scorecards

app_name = "benchmarks"
urlpatterns = [
    path("benchmarks/", library.benchmark_list, name="list"),
    path("benchmarks/new/<str:origin>/", library.new_benchmark, name="new"),
    path("benchmarks/<int:benchmark_id>/withdraw/", library.change_use, {"in_use": False}, name="withdraw"),
    path("benchmarks/<int:benchmark_id>/put-back/", library.change_use, {"in_use": True}, name="put_back"),
    path("benchmarks/<slug:key>/", library.benchmark_detail, name="detail"),
    path("scorecard/", scorecards.scorecards, name="scorecards"),
    path("scorecard/versions/<int:number>/return/", scorecards.return_to_version, name="return_to"),
    path("scorecard/tests/new/", scorecards.new_trial, name="new_trial"),
    path("scorecard/tests/<int:trial_id>/", scorecards.trial_report, name="trial"),
    path("scorecard/tests/<int:trial_id>/adopt/", scorecards.adopt_candidate, name="adopt"),
    path("companies/<int:company_id>/industry/", industry.industry, name="industry"),
    path("companies/<int:company_id>/industry/choice/", industry.choose, name="choose"),
    path("companies/<int:company_id>/risk-grade/", risk_grade.risk_grade, name="risk_grade"),
]
