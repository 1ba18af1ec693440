import django.utils.timezone
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        migrations.CreateModel(
            name="Company",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("name", models.CharField(max_length=255, verbose_name="name")),
                ("ico", models.CharField(blank=True, max_length=8, verbose_name="IČO")),
                ("seat", models.CharField(blank=True, max_length=255, verbose_name="seat")),
                (
                    "nace",
                    models.CharField(blank=True, db_index=True, max_length=6, verbose_name="main activity (CZ-NACE)"),
                ),
                (
                    "nace_edition",
                    models.PositiveSmallIntegerField(
                        choices=[(2008, "2008"), (2025, "2025")], default=2008, verbose_name="CZ-NACE edition"
                    ),
                ),
                ("employees", models.PositiveIntegerField(blank=True, null=True, verbose_name="employees")),
                ("is_sample", models.BooleanField(default=False)),
                ("revision", models.PositiveIntegerField(default=0)),
                ("search_text", models.TextField(editable=False)),
                ("sort_key", models.CharField(db_index=True, editable=False, max_length=120)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
            ],
            options={
                "ordering": ("sort_key", "pk"),
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("ico", ""), _negated=True),
                        fields=("ico",),
                        name="one_company_per_ico",
                        violation_error_message="Another company already has this IČO.",
                    )
                ],
            },
        ),
    ]
