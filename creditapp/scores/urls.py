from django.urls import path

from creditapp.scores import views

app_name = "scores"
urlpatterns = [
    path("companies/<int:company_id>/models/", views.all_models, name="models"),
    path("companies/<int:company_id>/models/argenti/", views.questionnaire, name="argenti"),
    path("companies/<int:company_id>/models/<str:key>/", views.one_model, name="model"),
]
