"""The database, the documents and the static files."""

from importlib.resources import files
from typing import Any

from creditapp.settings.environment import ASSETS_DIR, DATA_DIR, env

_embedded_database = {
    "ENGINE": "django.db.backends.sqlite3",
    "NAME": DATA_DIR / "creditapp.sqlite3",
    # Immediate transactions queue writers instead of failing them; WAL lets readers go on meanwhile.
    "OPTIONS": {"transaction_mode": "IMMEDIATE", "timeout": 30, "init_command": "PRAGMA journal_mode=WAL"},
}
DATABASES: dict[str, dict[str, Any]] = {
    "default": {
        **(env.db_url("DATABASE_URL") if env.str("DATABASE_URL", "") else _embedded_database),
        "CONN_MAX_AGE": 300,
        "CONN_HEALTH_CHECKS": True,
    }
}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

MEDIA_ROOT = DATA_DIR / "documents"
STORAGES: dict[str, dict[str, Any]] = {
    "default": {"BACKEND": "creditapp.storage.orphans.FolderStorage"},
    "staticfiles": {"BACKEND": "whitenoise.storage.CompressedManifestStaticFilesStorage"},
}
if env.str("S3_BUCKET", ""):
    STORAGES["default"] = {
        "BACKEND": "creditapp.storage.s3.BucketStorage",
        "OPTIONS": {
            "bucket_name": env.str("S3_BUCKET"),
            "endpoint_url": env.str("S3_URL"),
            "access_key": env.str("S3_ACCESS_KEY"),
            "secret_key": env.str("S3_SECRET_KEY"),
            "region_name": env.str("S3_REGION", "us-east-1"),
            "file_overwrite": False,
        },
    }

STATIC_URL = "/static/"
STATIC_ROOT = DATA_DIR / "static"
STATIC_ROOT.mkdir(exist_ok=True)
WHITENOISE_KEEP_ONLY_HASHED_FILES = True
WHITENOISE_SKIP_COMPRESS_EXTENSIONS = ["map", "png"]
STATICFILES_DIRS = [
    ASSETS_DIR / "static",
    ("swagger-ui", str(files("drf_spectacular_sidecar") / "static/drf_spectacular_sidecar/swagger-ui-dist")),
]
STATICFILES_FINDERS = [
    "django.contrib.staticfiles.finders.FileSystemFinder",
    "django.contrib.staticfiles.finders.AppDirectoriesFinder",
    "creditapp.ui.finders.PlotlyFinder",
]

# The statement grid posts a field for every line of every column.
DATA_UPLOAD_MAX_NUMBER_FIELDS = 10_000
