from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("applications", "0002_frozen_decisions"),
    ]

    operations = [
        migrations.AddField(
            model_name="application",
            name="submitted_basis",
            field=models.JSONField(null=True),
        ),
        migrations.AddField(
            model_name="decision",
            name="notices_data",
            field=models.JSONField(null=True),
        ),
    ]
