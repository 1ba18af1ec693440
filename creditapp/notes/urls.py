from django.urls import include, path

from creditapp.notes.views import checklist, overview, pages

of_company = [
    path("notes/", overview.overview, name="overview"),
    path("notes/read/", overview.read, name="read"),
    path("notes/progress/", overview.progress, name="progress"),
    path("notes/<str:end>/", checklist.checklist, name="checklist"),
    path("notes/<str:end>/<str:fact>/", checklist.review, name="review"),
    path("search/", pages.search_documents, name="search"),
]
of_document = [
    path("period/", overview.period, name="period"),
    path("loans/", checklist.loans, name="take_loans"),
    path("pages/<int:page>/", pages.page, name="page"),
    path("pages/<int:page>/picture/", pages.picture, name="picture"),
]

app_name = "notes"
urlpatterns = [
    path("companies/<int:company_id>/", include(of_company)),
    path("documents/<int:document_id>/", include(of_document)),
]
