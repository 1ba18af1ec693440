from django.apps import AppConfig


class ArgentiConfig(AppConfig):
    name = "creditapp.inputs.argenti"
    # Stored in table names, migrations and backups.
    label = "scores"
