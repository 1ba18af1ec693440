from django.urls import path

from creditapp.assessments import views

app_name = "assessments"
urlpatterns = [
    path("companies/<int:company_id>/", views.overview, name="overview"),
    path("companies/<int:company_id>/working/<str:key>/<str:end>/", views.explain, name="explain"),
]
