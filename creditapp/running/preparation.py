"""What has to be done before the first request of each start."""

from django.core.management import call_command
from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from django.utils import timezone

from creditapp.accounts.models import Role, User
from creditapp.accounts.users import create_with_random_password
from creditapp.assessments.upgrading import reassess_after_upgrade
from creditapp.demo.portfolio import order_made_up_portfolio
from creditapp.demo.samples import add_sample_companies
from creditapp.settings.environment import DATA_DIR


def prepare_database() -> None:
    executor = MigrationExecutor(connection)
    if executor.migration_plan(executor.loader.graph.leaf_nodes()):
        if connection.vendor == "sqlite" and executor.loader.applied_migrations:
            _copy_embedded_database()
        call_command("migrate", verbosity=0, interactive=False, skip_checks=True)
    if not User.objects.filter(role=Role.ADMINISTRATOR).exists():
        _add_login("admin", Role.ADMINISTRATOR)
    reassess_after_upgrade()


def add_demo() -> None:
    _add_login("analyst", Role.ANALYST)
    _add_login("approver", Role.APPROVER)
    analyst, approver = (User.objects.get(username=name) for name in ("analyst", "approver"))
    add_sample_companies(analyst)
    order_made_up_portfolio(analyst, approver)


def _add_login(username: str, role: Role) -> None:
    if password := create_with_random_password(username, role):
        print(f"Log in as {username} with the password {password}", flush=True)


def _copy_embedded_database() -> None:
    copy = DATA_DIR / "backups" / f"before-upgrade-{timezone.now():%Y%m%dT%H%M%S%f}.sqlite3"
    copy.parent.mkdir(exist_ok=True)
    with connection.cursor() as cursor:
        cursor.execute("VACUUM INTO %s", [str(copy)])
    print(f"The database is being upgraded; its copy from before is {copy}", flush=True)
