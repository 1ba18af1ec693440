from django.urls import path

from creditapp.companies import views

app_name = "companies"
urlpatterns = [
    path("companies/new/", views.edit_company, name="new"),
    path("companies/<int:company_id>/details/", views.edit_company, name="edit"),
    path("activities/", views.suggest_activities, name="activities"),
]
