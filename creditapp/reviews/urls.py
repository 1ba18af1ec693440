from django.urls import path

from creditapp.reviews import views

app_name = "reviews"
urlpatterns = [
    path("companies/<int:company_id>/loans/register/", views.register, name="register"),
    path("watch-list/loans/<int:loan_id>/correct/", views.correct, name="correct"),
    path("watch-list/loans/<int:loan_id>/review/", views.review, name="review"),
    path("watch-list/loans/<int:loan_id>/review/decide/", views.decide, name="decide"),
    path("watch-list/loans/<int:loan_id>/review/return/", views.send_back, name="return"),
    path("reviews/<int:review_id>/", views.decision, name="decision"),
    path("reviews/<int:review_id>/verdict-cs.pdf", views.verdict, {"language": "cs"}, name="verdict_cs"),
    path("reviews/<int:review_id>/verdict-en.pdf", views.verdict, {"language": "en"}, name="verdict_en"),
]
