from django.urls import path

from creditapp.monitoring import views

app_name = "monitoring"
urlpatterns = [
    path("watch-list/", views.watch_list, name="watch_list"),
    path("watch-list/<int:alert_id>/", views.alert, name="alert"),
    path("watch-list/loans/", views.loans, name="loans"),
    path("watch-list/loans/<int:loan_id>/repaid/", views.mark_repaid, name="repaid"),
    path("watch-list/loans/<int:loan_id>/repaid/confirm/", views.confirm_repayment, name="confirm_repayment"),
]
