from django.urls import path

from creditapp.exposure import views

app_name = "exposure"
urlpatterns = [
    path("companies/<int:company_id>/loans/exposure/", views.of_company, name="company"),
    path("companies/<int:company_id>/loans/links/<int:connection_id>/remove/", views.remove, name="remove"),
]
