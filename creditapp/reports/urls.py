from django.urls import path

from creditapp.reports import views

app_name = "reports"
urlpatterns = [
    path("applications/<int:application_id>/verdict-cs.pdf", views.verdict, {"language": "cs"}, name="verdict_cs"),
    path("applications/<int:application_id>/verdict-en.pdf", views.verdict, {"language": "en"}, name="verdict_en"),
]
