from django.urls import path, re_path

from creditapp.api import errors, schema, views
from creditapp.api.operations import route
from creditapp.api.resources import (
    analyses,
    applications,
    attachments,
    benchmarks,
    companies,
    decisions,
    documents,
    filings,
    inputs,
    jobs,
    lending,
    merges,
    policy,
    portfolio,
    statements,
    uploads,
    watch_list,
)

COMPANY = "companies/<int:company_id>/"
DOCUMENT = "documents/<int:document_id>/"
FILING = "filings/<int:filing_id>/"
BENCHMARK = "benchmarks/<slug:key>/"
IMPORT = "portfolio-imports/<int:import_id>/"
APPLICATION = "applications/<int:application_id>/"
ATTACHMENT = "attachments/<int:attachment_id>/"

app_name = "api"
version_1 = [
    route("companies/", "companies", get=companies.list_companies, post=companies.create_company),
    route(COMPANY, "company", get=companies.get_company, patch=companies.change_company, delete=merges.delete_company),
    route(COMPANY + "merge/", "merge", post=merges.merge_company),
    route(COMPANY + "insolvency/", "insolvency", get=companies.get_insolvency, post=companies.enter_insolvency),
    route("uploads/", "uploads", get=uploads.list_uploads, post=uploads.create_upload),
    route("uploads/<int:upload_id>/", "upload", get=uploads.get_upload),
    route("uploads/<int:upload_id>/answers/", "answers", post=uploads.answer_questions),
    route("jobs/<int:job_id>/", "job", get=jobs.get_job),
    route("jobs/<int:job_id>/retry/", "retry", post=jobs.retry_job),
    route("documents/", "documents", get=documents.list_documents),
    route(DOCUMENT, "document", get=documents.get_document),
    route(DOCUMENT + "file/", "document_file", get=documents.download_document),
    route(DOCUMENT + "remove/", "remove", post=documents.remove_document),
    route(DOCUMENT + "restore/", "restore", post=documents.restore_document),
    route("filings/", "filings", post=filings.create_filing),
    route(FILING, "filing", get=filings.get_filing, patch=filings.change_filing),
    route(FILING + "corrections/", "corrections", get=filings.list_corrections, post=filings.correct_filing),
    route(COMPANY + "statements/", "statements", get=statements.get_statements),
    route(COMPANY + "statements/choose/", "choose", post=statements.choose_version),
    route(COMPANY + "statements/accept/", "accept", post=statements.accept_query),
    route(COMPANY + "inputs/", "inputs", get=inputs.get_inputs, patch=inputs.change_inputs),
    route(COMPANY + "adjustments/", "adjustments", get=inputs.list_adjustments, post=inputs.create_adjustment),
    route("adjustments/<int:adjustment_id>/", "adjustment", delete=inputs.delete_adjustment),
    route(COMPANY + "lending/", "lending", get=lending.get_lending),
    route(COMPANY + "debts/", "debts", get=lending.get_debts, put=lending.replace_debts),
    route(COMPANY + "overrules/", "overrules", get=lending.list_overrules, post=lending.create_overrule),
    route("overrules/<int:overrule_id>/", "overrule", delete=lending.delete_overrule),
    route(COMPANY + "questionnaire/", "questionnaire", get=inputs.get_questionnaire, put=inputs.answer_questionnaire),
    route(COMPANY + "peers/", "peers", get=inputs.get_peer_choice, put=inputs.choose_peers),
    route(COMPANY + "analysis/", "analysis", get=analyses.get_analysis),
    route(COMPANY + "workbook/", "workbook", get=analyses.download_workbook),
    route("benchmarks/", "benchmarks", get=benchmarks.list_benchmarks, post=benchmarks.create_benchmark),
    route(BENCHMARK, "benchmark", get=benchmarks.get_benchmark, patch=benchmarks.change_benchmark),
    route(BENCHMARK + "groups/", "groups", get=benchmarks.list_peer_groups),
    route("portfolio-imports/", "imports", get=portfolio.list_imports, post=portfolio.create_import),
    route(IMPORT, "import", get=portfolio.get_import),
    route("tables/<int:table_id>/rejected-rows/", "rejected_rows", get=portfolio.list_rejected_rows),
    route("applications/", "applications", get=applications.list_applications, post=applications.create_application),
    route(APPLICATION, "application", get=applications.get_application, patch=applications.change_application),
    route(APPLICATION + "submit/", "submit", post=applications.submit_application),
    route(APPLICATION + "recall/", "recall", post=applications.recall_application),
    route(APPLICATION + "return/", "return", post=applications.return_application),
    route(APPLICATION + "withdraw/", "withdraw", post=applications.withdraw_application),
    route(APPLICATION + "sign/", "sign", post=applications.record_signature),
    route(APPLICATION + "attachments/", "attachments", get=attachments.list_attachments, post=attachments.attach_file),
    route(ATTACHMENT, "attachment", delete=attachments.delete_attachment),
    route(ATTACHMENT + "file/", "attachment_file", get=attachments.download_attachment),
    route(APPLICATION + "appraisal/", "appraisal", get=decisions.get_appraisal),
    route(APPLICATION + "decision/", "decision", get=decisions.get_decision, post=decisions.decide_application),
    route(APPLICATION + "verdict/", "verdict", get=decisions.download_verdict),
    route("policy/", "policy", get=policy.get_policy),
    route("alerts/", "alerts", get=watch_list.list_alerts),
    route("alerts/<int:alert_id>/", "alert", get=watch_list.get_alert),
    route("alerts/<int:alert_id>/responses/", "responses", post=watch_list.respond_to_alert),
    route("watched-loans/", "watched_loans", get=watch_list.list_watched_loans),
    route("watched-loans/<int:loan_id>/repaid/", "repaid", post=watch_list.mark_repaid),
]
urlpatterns = [
    path("account/tokens/", views.tokens, name="tokens"),
    path("account/tokens/<int:token_id>/revoke/", views.revoke, name="revoke"),
    path("api-reference/", views.reference, name="reference"),
    path("api/v1/schema/", schema.SchemaView.as_view(), name="schema"),
    *version_1,
    re_path(r"^api/", errors.unknown_route, name="unknown"),
]
