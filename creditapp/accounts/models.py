from django.contrib.auth.models import AbstractUser
from django.db import models
from django.utils.translation import gettext_lazy as _


class Role(models.TextChoices):
    ANALYST = "analyst", _("Analyst")
    APPROVER = "approver", _("Approver")
    ADMINISTRATOR = "administrator", _("Administrator")
    AUDITOR = "auditor", _("Auditor")


class User(AbstractUser):
    role = models.CharField(_("role"), max_length=20, choices=Role, default=Role.ANALYST)
    # In crowns; empty is no limit.
    approval_limit = models.DecimalField(_("approval limit"), max_digits=16, decimal_places=2, null=True, blank=True)

    def __str__(self) -> str:
        return self.get_full_name() or self.username
