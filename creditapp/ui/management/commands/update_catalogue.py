from typing import Any

from django.core.management.base import BaseCommand

from creditapp.ui.catalogue import store_catalogue, untranslated, updated_catalogue


class Command(BaseCommand):
    help = "Bring the Czech catalogue in step with the source, and list what is left to translate."

    def handle(self, *args: Any, **options: Any) -> None:
        catalogue = updated_catalogue()
        store_catalogue(catalogue)
        for message in untranslated(catalogue):
            self.stdout.write(message)
