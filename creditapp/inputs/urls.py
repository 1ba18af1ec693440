from django.urls import path

from creditapp.inputs import views

app_name = "inputs"
urlpatterns = [
    path("parameters/", views.parameters, name="parameters"),
    path("parameters/edit/", views.edit_parameters, name="edit_parameters"),
]
