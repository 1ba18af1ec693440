import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("companies", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Assessment",
            fields=[
                (
                    "company",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="assessment",
                        serialize=False,
                        to="companies.company",
                    ),
                ),
                ("revision", models.PositiveIntegerField()),
                ("program", models.CharField(max_length=64)),
                ("computed_at", models.DateTimeField()),
                ("basis", models.TextField()),
                ("results", models.JSONField()),
            ],
        ),
    ]
