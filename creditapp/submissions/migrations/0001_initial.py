import django.utils.timezone
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        migrations.CreateModel(
            name="Submission",
            fields=[
                ("key", models.CharField(max_length=64, primary_key=True, serialize=False)),
                ("subject", models.CharField(max_length=64, null=True, unique=True)),
                ("answer", models.JSONField(null=True)),
                ("started_at", models.DateTimeField(default=django.utils.timezone.now)),
            ],
        ),
    ]
