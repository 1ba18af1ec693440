from django.urls import path

from creditapp.jobs import views

app_name = "jobs"
urlpatterns = [
    path("jobs/<int:job_id>/progress/", views.progress, name="progress"),
    path("jobs/<int:job_id>/retry/", views.retry_job, name="retry"),
]
