from django.urls import path

from creditapp.ratios.views import export, inputs, parameters, ratios, structure, value

app_name = "ratios"
urlpatterns = [
    path("companies/<int:company_id>/structure/", structure.structure, name="structure"),
    path("companies/<int:company_id>/ratios/", ratios.ratios, name="ratios"),
    path("companies/<int:company_id>/value/", value.value, name="value"),
    path("companies/<int:company_id>/inputs/", inputs.inputs, name="inputs"),
    path("companies/<int:company_id>/adjustments/", inputs.adjust, name="adjust"),
    path("companies/<int:company_id>/adjustments/<int:adjustment_id>/remove/", inputs.unadjust, name="unadjust"),
    path("companies/<int:company_id>/analysis.xlsx", export.export, name="export"),
    path("parameters/", parameters.parameters, name="parameters"),
    path("parameters/edit/", parameters.edit_parameters, name="edit_parameters"),
]
