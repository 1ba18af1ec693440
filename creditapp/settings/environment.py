"""Where the program and its data are, and whether this is a production installation."""

from pathlib import Path

import environ

env = environ.Env()
env.prefix = "CREDITAPP_"

PACKAGE_DIR = Path(__file__).resolve().parents[1]
# A wheel carries the templates and static files inside the package; a checkout has them beside it.
IS_CHECKOUT = not (PACKAGE_DIR / "templates").is_dir()
ASSETS_DIR = PACKAGE_DIR.parent if IS_CHECKOUT else PACKAGE_DIR

_default_data_dir = ASSETS_DIR / "data" if IS_CHECKOUT else Path.home() / ".local" / "share" / "creditapp"
DATA_DIR: Path = Path(env.str("DATA_DIR", "") or _default_data_dir).expanduser().resolve()
DATA_DIR.mkdir(mode=0o700, parents=True, exist_ok=True)

PRODUCTION: bool = env.bool("PRODUCTION", False)
