from django.urls import path

from creditapp.merging import views

app_name = "merging"
urlpatterns = [
    path("companies/<int:company_id>/merge/", views.merge, name="merge"),
    path("companies/<int:company_id>/delete/", views.delete, name="delete"),
]
