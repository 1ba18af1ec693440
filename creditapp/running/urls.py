from django.urls import path

from creditapp.running import views

app_name = "running"
urlpatterns = [path("system/", views.system_health, name="health")]
