from django.urls import path

from creditapp.filings.views import accounts, files, rereading, review, uploads

app_name = "filings"
urlpatterns = [
    path("upload/", uploads.upload, name="upload"),
    path("upload/template/", uploads.template, name="template"),
    path("upload/typed/", uploads.type_statements, name="type"),
    path("uploads/<int:upload_id>/", uploads.status, name="upload_status"),
    path("uploads/<int:upload_id>/progress/", uploads.progress, name="upload_progress"),
    path("companies/<int:company_id>/files/upload/", uploads.upload, name="upload_to"),
    path("companies/<int:company_id>/files/typed/", uploads.type_statements, name="type_for"),
    path("companies/<int:company_id>/files/ico/", files.take_ico, name="take_ico"),
    path("documents/<int:document_id>/", files.download, name="download"),
    path("documents/<int:document_id>/discard/", uploads.leave_out, name="discard"),
    path("documents/<int:document_id>/remove/", files.remove, name="remove"),
    path("documents/<int:document_id>/restore/", files.restore, name="restore"),
    path("documents/<int:document_id>/read-again/", rereading.differences, name="read_again"),
    path("documents/<int:document_id>/read-again/take/", rereading.take, name="take_reading"),
    path("documents/<int:document_id>/read-again/drop/", rereading.drop, name="drop_reading"),
    path("filings/<int:filing_id>/", review.review, name="review"),
    path("filings/<int:filing_id>/sums/", review.try_out, name="try_out"),
    path("filings/<int:filing_id>/save/", review.save, name="save"),
    path("filings/<int:filing_id>/details/", review.details, name="details"),
    path("filings/<int:filing_id>/accounts/", accounts.accounts, name="accounts"),
    path("filings/<int:filing_id>/accounts/lines/", accounts.settle, name="settle"),
    path("filings/<int:filing_id>/account/", accounts.account, name="account"),
    path("filings/<int:filing_id>/pages/<int:page>/", files.page, name="page"),
    path("filings/<int:filing_id>/excerpts/<str:cell>/", files.excerpt, name="excerpt"),
]
