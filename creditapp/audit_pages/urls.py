from django.urls import path

from creditapp.audit_pages import views

app_name = "audit"
urlpatterns = [
    path("audit/", views.whole_trail, name="trail"),
    path("companies/<int:company_id>/history/", views.company_trail, name="company"),
    path("applications/<int:application_id>/history/", views.application_trail, name="application"),
]
