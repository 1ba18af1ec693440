"""What has to be done before the first request of each start."""

from django.core.management import call_command

from creditapp.accounts.models import Role, User
from creditapp.accounts.users import create_with_random_password


def prepare_installation(*, demo: bool = False) -> dict[str, str]:
    """Bring the database and the static files up to date. Returns the logins that it made, with their passwords."""
    call_command("migrate", verbosity=0, interactive=False, skip_checks=True)
    call_command("collectstatic", verbosity=0, interactive=False)
    wanted = {} if User.objects.filter(role=Role.ADMINISTRATOR).exists() else {"admin": Role.ADMINISTRATOR}
    if demo:
        wanted |= {"analyst": Role.ANALYST, "approver": Role.APPROVER}
    passwords = {username: create_with_random_password(username, role) for username, role in wanted.items()}
    return {username: password for username, password in passwords.items() if password}
