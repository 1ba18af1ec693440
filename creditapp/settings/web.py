"""Applications, middleware, templates, languages and logs."""

from creditapp.settings.environment import ASSETS_DIR, DATA_DIR, env

INSTALLED_APPS = [
    "creditapp.ui",
    "creditapp.accounts",
    "creditapp.submissions",
    "creditapp.jobs",
    "creditapp.audit",
    "creditapp.companies",
    "creditapp.filings",
    "creditapp.inputs",
    "creditapp.inputs.argenti",
    "creditapp.scorecards",
    "creditapp.backtests",
    "creditapp.benchmarks",
    "creditapp.notes",
    "creditapp.assessments",
    "creditapp.portfolio",
    "creditapp.registers",
    "creditapp.policy",
    "creditapp.applications",
    "creditapp.company_pages",
    "creditapp.monitoring",
    "creditapp.debts",
    "creditapp.exposure",
    "creditapp.reviews",
    "creditapp.api",
    "creditapp.demo",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "django.forms",
    "rest_framework",
    "axes",
    "csp",
    "django_htmx",
    "django_otp",
    "django_otp.plugins.otp_totp",
]

MIDDLEWARE = [
    "creditapp.running.health.answer_health_check",
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "creditapp.running.errors.remove_orphan_files",
    "csp.middleware.CSPMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "creditapp.accounts.middleware.LoginRequiredMiddleware",
    "creditapp.accounts.middleware.keep_session_private",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "axes.middleware.AxesMiddleware",
    "creditapp.merging.middleware.follow_merges",
    "creditapp.submissions.middleware.OnceOnlyMiddleware",
]

ROOT_URLCONF = "creditapp.urls"

_SOURCES = ["django.template.loaders.filesystem.Loader", "django.template.loaders.app_directories.Loader"]
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [ASSETS_DIR / "templates"],
        "OPTIONS": {
            "loaders": [("creditapp.ui.rendering.loading.Loader", _SOURCES)],
            "context_processors": [
                "django.template.context_processors.request",
                "django.template.context_processors.i18n",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "creditapp.accounts.permissions.abilities_context",
            ],
            "builtins": ["django.templatetags.i18n", "django.templatetags.static", "creditapp.ui.templatetags.ui"],
        },
    }
]
FORM_RENDERER = "creditapp.ui.forms.Renderer"

LANGUAGE_CODE: str = env.str("LANGUAGE", "en")
LANGUAGES = [("cs", "Čeština"), ("en", "English")]
LANGUAGE_COOKIE_AGE = 365 * 24 * 3600
LOCALE_PATHS = [DATA_DIR / "locale"]
FORMAT_MODULE_PATH = "creditapp.ui.formats"
TIME_ZONE = "Europe/Prague"

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"()": "creditapp.running.logs.DiscreetFormatter"}},
    "handlers": {"stdout": {"class": "logging.StreamHandler", "stream": "ext://sys.stdout", "formatter": "plain"}},
    "root": {"handlers": ["stdout"], "level": "WARNING"},
    # Kombu warns that the embedded broker has no host name.
    "loggers": {"kombu.connection": {"level": "ERROR"}},
}
