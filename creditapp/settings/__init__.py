"""Settings by subject. All that an installation changes comes from the environment: see docs/operations.md."""

from creditapp.settings.api import *  # noqa: F403
from creditapp.settings.jobs import *  # noqa: F403
from creditapp.settings.registers import *  # noqa: F403
from creditapp.settings.security import *  # noqa: F403
from creditapp.settings.storage import *  # noqa: F403
from creditapp.settings.web import *  # noqa: F403
