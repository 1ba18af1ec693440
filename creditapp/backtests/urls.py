from django.urls import path

from creditapp.backtests import views

app_name = "backtests"
urlpatterns = [
    path("scorecard/", views.scorecards, name="scorecards"),
    path("scorecard/versions/<int:number>/return/", views.return_to_version, name="return_to"),
    path("scorecard/tests/new/", views.new_trial, name="new_trial"),
    path("scorecard/tests/<int:trial_id>/", views.trial_report, name="trial"),
    path("scorecard/tests/<int:trial_id>/adopt/", views.adopt_candidate, name="adopt"),
]
