from django.urls import URLPattern

app_name = "ratios"
urlpatterns: list[URLPattern] = []
