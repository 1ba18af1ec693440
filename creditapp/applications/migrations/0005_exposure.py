from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("applications", "0004_proposed_grade"),
    ]

    operations = [
        migrations.AddField(
            model_name="decision",
            name="exposure_data",
            field=models.JSONField(null=True),
        ),
    ]
