import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("companies", "0001_initial"),
        ("jobs", "0001_initial"),
        ("portfolio", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="CompanyChoice",
            fields=[
                (
                    "company",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="+",
                        serialize=False,
                        to="companies.company",
                    ),
                ),
                ("benchmark", models.CharField(blank=True, max_length=40)),
                ("industry", models.CharField(blank=True, max_length=2000)),
                ("indicators", models.JSONField(default=list)),
            ],
        ),
        migrations.CreateModel(
            name="BankBenchmark",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("name", models.CharField(max_length=120)),
                ("source", models.CharField(max_length=255)),
                ("country", models.CharField(default="CZ", max_length=2)),
                ("convention", models.CharField(default="standard", max_length=20)),
                (
                    "origin",
                    models.CharField(
                        choices=[
                            ("clients", "The bank's own clients"),
                            ("sample", "A portfolio table of companies"),
                            ("ready_made", "A table of ready-made quartiles or means"),
                        ],
                        max_length=20,
                    ),
                ),
                ("nace_edition", models.PositiveSmallIntegerField(default=2008)),
                ("size_measure", models.CharField(default="total_assets", max_length=20)),
                ("graded", models.JSONField(default=list)),
                (
                    "state",
                    models.CharField(
                        choices=[("preparing", "Preparing"), ("in_use", "In Use"), ("withdrawn", "Withdrawn")],
                        default="preparing",
                        max_length=10,
                    ),
                ),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "created_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
                (
                    "job",
                    models.ForeignKey(
                        null=True, on_delete=django.db.models.deletion.PROTECT, related_name="+", to="jobs.job"
                    ),
                ),
                (
                    "upload",
                    models.OneToOneField(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="portfolio.tableupload",
                    ),
                ),
            ],
            options={
                "ordering": ("-pk",),
            },
        ),
        migrations.CreateModel(
            name="ScorecardVersion",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("number", models.PositiveIntegerField(unique=True)),
                ("scorecard", models.JSONField()),
                ("adopted_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "adopted_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
                (
                    "job",
                    models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name="+", to="jobs.job"),
                ),
            ],
            options={
                "ordering": ("-number",),
            },
        ),
        migrations.CreateModel(
            name="Trial",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("sample", models.CharField(max_length=160)),
                ("fits", models.BooleanField()),
                ("is_czech", models.BooleanField()),
                ("tested_version", models.PositiveIntegerField(null=True)),
                ("back_test", models.JSONField(null=True)),
                ("candidate", models.JSONField(null=True)),
                (
                    "job",
                    models.ForeignKey(
                        null=True, on_delete=django.db.models.deletion.PROTECT, related_name="+", to="jobs.job"
                    ),
                ),
                (
                    "upload",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="portfolio.tableupload"
                    ),
                ),
            ],
            options={
                "ordering": ("-pk",),
            },
        ),
        migrations.CreateModel(
            name="StoredGroup",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("industry", models.CharField(max_length=2000)),
                ("year", models.PositiveSmallIntegerField(null=True)),
                ("group", models.TextField()),
                (
                    "benchmark",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="groups",
                        to="benchmarks.bankbenchmark",
                    ),
                ),
            ],
            options={
                "indexes": [
                    models.Index(fields=["benchmark", "industry", "year"], name="benchmarks__benchma_be1adf_idx")
                ],
            },
        ),
    ]
