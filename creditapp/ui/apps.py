from django.apps import AppConfig
from django.conf import settings
from django.utils.translation import get_language

from analysis.text import follow_language
from creditapp.ui.catalogue import compile_catalogue


class UiConfig(AppConfig):
    name = "creditapp.ui"

    def ready(self) -> None:
        follow_language(get_language)
        compile_catalogue(settings.LOCALE_PATHS[0])
