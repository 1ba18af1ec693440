from django.urls import path

from creditapp.demo import views

app_name = "demo"
urlpatterns = [
    path("samples/", views.load_samples, name="load"),
    path("samples/report/", views.read_report, name="report"),
]
