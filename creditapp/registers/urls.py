from django.urls import path

from creditapp.registers import views

app_name = "registers"
urlpatterns = [
    path("companies/<int:company_id>/insolvency/", views.insolvency, name="insolvency"),
    path("companies/<int:company_id>/insolvency/stage/", views.enter_status, name="enter_status"),
    path("companies/<int:company_id>/insolvency/reorganisation/", views.save_debtor, name="debtor"),
    path("companies/<int:company_id>/insolvency/recovery/", views.save_recovery, name="recovery"),
    path("companies/<int:company_id>/registers/look-up/", views.look_up, name="look_up"),
    path("companies/<int:company_id>/registers/adopt/", views.adopt_details, name="adopt"),
]
