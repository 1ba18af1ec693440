from typing import Any

from dateutil.relativedelta import relativedelta
from django.db import migrations, models
from django.utils import timezone


def set_review_dates(apps: Any, _schema_editor: Any) -> None:
    """A year after the approval, with which the monitoring started."""
    loans = apps.get_model("monitoring", "WatchedLoan").objects
    for pk, started_at in list(loans.values_list("pk", "started_at")):
        loans.filter(pk=pk).update(review_on=timezone.localdate(started_at) + relativedelta(years=1))


class Migration(migrations.Migration):
    dependencies = [
        ("monitoring", "0003_interim_alert"),
    ]

    operations = [
        migrations.AddField(
            model_name="watchedloan",
            name="amendments",
            field=models.JSONField(default=list),
        ),
        migrations.AddField(
            model_name="watchedloan",
            name="is_exiting",
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name="watchedloan",
            name="review_on",
            field=models.DateField(db_index=True, null=True),
        ),
        migrations.RunPython(set_review_dates, migrations.RunPython.noop),
    ]
