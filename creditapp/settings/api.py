"""The API and its OpenAPI schema."""

from creditapp.settings.environment import env

API_REQUESTS_PER_MINUTE: int = env.int("API_REQUESTS_PER_MINUTE", 600)

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": ["creditapp.api.access.BearerToken"],
    "DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.IsAuthenticated"],
    "DEFAULT_THROTTLE_CLASSES": ["creditapp.api.access.RateLimit"],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_CONTENT_NEGOTIATION_CLASS": "creditapp.api.parsing.OneFormat",
    "DEFAULT_METADATA_CLASS": None,
    "DEFAULT_SCHEMA_CLASS": "drf_spectacular.openapi.AutoSchema",
    "EXCEPTION_HANDLER": "creditapp.api.errors.answer_exception",
    "DATE_INPUT_FORMATS": ["%Y-%m-%d"],
}

SPECTACULAR_SETTINGS = {
    "TITLE": "creditapp",
    "VERSION": "1",
    "DESCRIPTION": (
        "Figures of statements are in thousands; the amounts of a loan are in crowns. Rates and ratios are "
        "fractions: 0.065 is 6.5 %. Unknown is `null`, never zero. Words come in the language of "
        "`Accept-Language`, `cs` or `en`. Answers may gain fields and values; requests refuse unknown fields."
    ),
    "COMPONENT_SPLIT_REQUEST": True,
    "COMPONENT_SPLIT_PATCH": False,
    "ENUM_GENERATE_CHOICE_DESCRIPTION": False,
    "SORT_OPERATIONS": False,
    "POSTPROCESSING_HOOKS": ["creditapp.api.schema.close_requests"],
}
