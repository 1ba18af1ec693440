import os

from celery import Celery

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "creditapp.settings")

app = Celery("creditapp", include=["creditapp.jobs.tasks", "creditapp.running.warming"])
app.config_from_object("django.conf:settings", namespace="CELERY")
