from django.urls import include, path

from creditapp.company_pages import files, inputs, insolvency, lending, other_periods, overview, statements
from creditapp.company_pages.industry import views as industry
from creditapp.company_pages.ratios import groups, structure, value
from creditapp.company_pages.scores import risk_grade
from creditapp.company_pages.scores import views as scores
from creditapp.company_pages.workbook import views as workbook

tabs = [
    path("", overview.overview, name="overview"),
    path("working/<str:key>/<str:end>/", overview.explain, name="explain"),
    path("lending/", lending.lending, name="lending"),
    path("lending/<str:end>/<str:step>/", lending.overrule, name="overrule"),
    path("debts/", lending.debts, name="debts"),
    path("files/", files.files, name="files"),
    path("statements/", statements.by_year, name="statements"),
    path("statements/interim/", other_periods.interim, name="interim"),
    path("statements/group/", other_periods.group, name="group"),
    path("statements/version/", statements.choose, name="choose_version"),
    path("statements/query/", statements.accept, name="accept_query"),
    path("statements/<str:end>/<str:key>/", statements.source, name="source"),
    path("structure/", structure.structure, name="structure"),
    path("ratios/", groups.ratios, name="ratios"),
    path("value/", value.value, name="value"),
    path("inputs/", inputs.inputs, name="inputs"),
    path("adjustments/", inputs.adjust, name="adjust"),
    path("adjustments/<int:adjustment_id>/remove/", inputs.delete_adjustment, name="unadjust"),
    path("analysis.xlsx", workbook.export, name="export"),
    path("models/", scores.all_models, name="models"),
    path("models/argenti/", scores.questionnaire, name="argenti"),
    path("models/<str:key>/", scores.one_model, name="model"),
    path("risk-grade/", risk_grade.risk_grade, name="risk_grade"),
    path("industry/", industry.industry, name="industry"),
    path("industry/choice/", industry.choose, name="choose_peers"),
    path("insolvency/", insolvency.insolvency, name="insolvency"),
    path("insolvency/stage/", insolvency.enter_status, name="enter_status"),
    path("insolvency/reorganisation/", insolvency.save_debtor, name="debtor"),
    path("insolvency/recovery/", insolvency.save_recovery, name="recovery"),
    path("registers/look-up/", insolvency.look_up, name="look_up"),
    path("registers/adopt/", insolvency.adopt_details, name="adopt"),
]

app_name = "company_pages"
urlpatterns = [path("companies/<int:company_id>/", include(tabs))]
