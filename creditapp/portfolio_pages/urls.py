from django.urls import path

from creditapp.portfolio_pages.views import companies, comparison, imports

app_name = "portfolio"
urlpatterns = [
    path("companies/", companies.company_list, name="list"),
    path("companies/picture/", companies.picture, name="picture"),
    path("companies/export/", companies.export, name="export"),
    path("companies/compare/", comparison.compare, name="compare"),
    path("companies/imports/", imports.imports, name="imports"),
    path("companies/imports/<int:import_id>/", imports.import_report, name="import"),
    path("companies/imports/<int:import_id>/confirm/", imports.confirm, name="confirm"),
    path("companies/imports/<int:import_id>/undo/", imports.undo, name="undo"),
    path("companies/<int:company_id>/imported-years/<int:year>/remove/", imports.remove_year, name="remove_year"),
    path("tables/<int:table_id>/", imports.download_table, name="table"),
]
