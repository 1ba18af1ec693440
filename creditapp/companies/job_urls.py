from django.urls import path

from creditapp.companies import job_views

app_name = "jobs"
urlpatterns = [
    path("jobs/<int:job_id>/progress/", job_views.progress, name="progress"),
    path("jobs/<int:job_id>/retry/", job_views.retry_job, name="retry"),
]
