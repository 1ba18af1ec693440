from django.urls import path

from creditapp.policy import views

app_name = "policy"
urlpatterns = [
    path("policy/", views.show, name="current"),
    path("policy/edit/", views.edit, name="edit"),
    path("policy/<int:number>/", views.show, name="version"),
]
