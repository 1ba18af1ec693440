from django.core.wsgi import get_wsgi_application

from creditapp.startup import set_up_django

set_up_django()
application = get_wsgi_application()

from creditapp.running.warming import load_templates, warm_up  # noqa: E402

load_templates()
warm_up()
