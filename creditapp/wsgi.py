import gc

from django.core.wsgi import get_wsgi_application
from django.urls import get_resolver

from creditapp.startup import set_up_django

set_up_django()
application = get_wsgi_application()

# Import every view before the server forks, so that nobody's first page waits for it.
get_resolver().url_patterns  # noqa: B018
# Otherwise every full collection walks all that was imported, and holds up a request by some 100 ms.
gc.freeze()
