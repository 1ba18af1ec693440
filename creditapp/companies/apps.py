from django.apps import AppConfig
from django.db.models.signals import post_migrate


class CompaniesConfig(AppConfig):
    name = "creditapp.companies"

    def ready(self) -> None:
        from creditapp.audit.used_ids import reserve_used_ids

        post_migrate.connect(reserve_used_ids, sender=self)
