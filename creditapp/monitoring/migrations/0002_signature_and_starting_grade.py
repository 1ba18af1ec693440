from typing import Any

from django.db import migrations, models
from django.utils import timezone


def note_signatures(apps: Any, schema_editor: Any) -> None:
    """A loan that was marked repaid before the day of its signing is watched again."""
    loans = apps.get_model("monitoring", "WatchedLoan").objects
    signed = apps.get_model("applications", "Application").objects.exclude(signed_on=None)
    for pk, created_at, signed_on in signed.values_list("pk", "created_at", "signed_on"):
        loan = loans.filter(reference=f"{timezone.localdate(created_at).year}/{pk:04d}")
        loan.update(is_signed=True)
        loan.filter(ended_at__date__lt=signed_on).update(ended_at=None)


class Migration(migrations.Migration):
    dependencies = [
        ("applications", "0002_frozen_decisions"),
        ("monitoring", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="alert",
            name="cause_gone_at",
            field=models.DateTimeField(null=True),
        ),
        migrations.AddField(
            model_name="watchedloan",
            name="is_signed",
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name="watchedloan",
            name="scorecard_sha256",
            field=models.CharField(blank=True, max_length=64),
        ),
        migrations.AddField(
            model_name="watchedloan",
            name="starting_grade",
            field=models.CharField(blank=True, max_length=1),
        ),
        migrations.RunPython(note_signatures, migrations.RunPython.noop),
    ]
