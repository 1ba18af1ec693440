from django.urls import include, path

from creditapp.applications.views import debts, detail, documents, editing, lists, memo, steps, verdict, what_if

app_name = "applications"
of_one_application = [
    path("", detail.detail, name="detail"),
    path("terms/", editing.terms, name="terms"),
    path("existing-loans/", debts.debts, name="debts"),
    path("collateral/", editing.collateral, name="collateral"),
    path("assumptions/", editing.assumptions, name="assumptions"),
    path("review/", editing.review, name="review"),
    path("grade/", editing.grade, name="grade"),
    path("memo/", memo.show, name="memo"),
    path("memo/save/", memo.save, name="save_memo"),
    path("workbook/", verdict.workbook, name="workbook"),
    path("what-if/", what_if.show, name="what_if"),
    path("documents/", documents.checklist, name="documents"),
    path("documents/states/", documents.tick, name="tick"),
    path("documents/attach/", documents.attach, name="attach"),
    path("documents/<int:attachment_id>/", documents.download, name="attachment"),
    path("documents/<int:attachment_id>/remove/", documents.detach, name="detach"),
    path("submit/", steps.submit, name="submit"),
    path("recall/", steps.recall, name="recall"),
    path("return/", steps.send_back, name="return"),
    path("withdraw/", steps.withdraw, name="withdraw"),
    path("decide/", steps.decide, name="decide"),
    path("sign/", steps.sign, name="sign"),
]
urlpatterns = [
    path("", lists.home, name="home"),
    path("applications/", lists.everything, name="list"),
    path("applications/<int:application_id>/", include(of_one_application)),
    path("companies/<int:company_id>/loans/", lists.of_company, name="company"),
    path("companies/<int:company_id>/loans/new/", editing.new, name="new"),
    path("applications/<int:application_id>/verdict-cs.pdf", verdict.verdict, {"language": "cs"}, name="verdict_cs"),
    path("applications/<int:application_id>/verdict-en.pdf", verdict.verdict, {"language": "en"}, name="verdict_en"),
]
