from typing import Any

from django.core.management.base import BaseCommand, CommandParser

from creditapp.ui.catalogues import update_catalogue


class Command(BaseCommand):
    help = "Bring the Czech catalogues of the named apps in step with their source, and list what to translate."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("apps", nargs="+", metavar="APP")

    def handle(self, *args: Any, **options: Any) -> None:
        for app in options["apps"]:
            for message in update_catalogue(app):
                self.stdout.write(f"{app}: {message}")
