from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("registers", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="RequestLog",
            fields=[
                (
                    "register",
                    models.CharField(
                        choices=[("hand", "By hand"), ("isir", "ISIR"), ("ares", "ARES")],
                        max_length=4,
                        primary_key=True,
                        serialize=False,
                    ),
                ),
                ("sent", models.JSONField(default=list)),
                ("paused_until", models.FloatField(default=0)),
            ],
        ),
    ]
