from django.urls import path

from creditapp.companies import views
from creditapp.companies.forms import ActivityForm

app_name = "companies"
urlpatterns = [
    path("companies/new/", views.edit_company, name="new"),
    path("companies/<int:company_id>/details/", views.edit_company, name="edit"),
    path("companies/<int:company_id>/activity/", views.edit_company, {"form_class": ActivityForm}, name="activity"),
    path("activities/", views.suggest_activities, name="activities"),
]
