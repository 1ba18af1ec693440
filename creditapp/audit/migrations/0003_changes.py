from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("audit", "0002_append_only"),
    ]

    operations = [
        migrations.AddField(
            model_name="event",
            name="changes_data",
            field=models.JSONField(null=True),
        ),
    ]
