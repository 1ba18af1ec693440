from django.urls import path

from creditapp.portfolio.views import companies, comparison, imports

app_name = "portfolio"
urlpatterns = [
    path("companies/", companies.company_list, name="list"),
    path("companies/export/", companies.export, name="export"),
    path("companies/compare/", comparison.compare, name="compare"),
    path("companies/imports/", imports.imports, name="imports"),
    path("companies/imports/<int:import_id>/", imports.import_report, name="import"),
    path("tables/<int:table_id>/", imports.download_table, name="table"),
]
