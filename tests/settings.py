"""The real settings, on a scratch data folder. CREDITAPP_DATABASE_URL chooses PostgreSQL."""

import atexit
import os
import shutil
import tempfile

os.environ["CREDITAPP_DATA_DIR"] = tempfile.mkdtemp(prefix="creditapp-tests-")
os.environ["CREDITAPP_REGISTER_LOOKUPS"] = "off"
atexit.register(shutil.rmtree, os.environ["CREDITAPP_DATA_DIR"], ignore_errors=True)

from creditapp.settings import *  # noqa: F403
from creditapp.settings import DATA_DIR, DATABASES, STORAGES

STORAGES["staticfiles"] = {"BACKEND": "django.contrib.staticfiles.storage.StaticFilesStorage"}
if "sqlite" in DATABASES["default"]["ENGINE"]:
    # A file, not memory, so that threads lock each other out as they do in an installation.
    DATABASES["default"]["TEST"] = {"NAME": DATA_DIR / "tests.sqlite3"}
    DATABASES["default"]["OPTIONS"]["init_command"] += "; PRAGMA synchronous=OFF"
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
