from django.apps import AppConfig


class InputsConfig(AppConfig):
    name = "creditapp.inputs"
    # Stored in table names, migrations and backups.
    label = "ratios"
