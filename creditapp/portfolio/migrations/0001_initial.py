import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models

import creditapp.portfolio.models
import creditapp.ui.model_fields


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("companies", "0001_initial"),
        ("jobs", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="FigureHistory",
            fields=[
                (
                    "company",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="figure_history",
                        serialize=False,
                        to="companies.company",
                    ),
                ),
                ("periods", models.JSONField()),
            ],
        ),
        migrations.CreateModel(
            name="Standing",
            fields=[
                (
                    "company",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="standing",
                        serialize=False,
                        to="companies.company",
                    ),
                ),
                ("end", models.DateField()),
                ("currency", models.CharField(max_length=3)),
                ("risk_score", models.FloatField(null=True)),
                ("risk_grade", models.CharField(blank=True, max_length=1)),
                ("previous_grade", models.CharField(blank=True, max_length=1)),
                ("grades_lost", models.SmallIntegerField(null=True)),
                ("sales", models.FloatField(null=True)),
                ("total_assets", models.FloatField(null=True)),
                ("net_roa", models.FloatField(null=True)),
                ("equity_ratio", models.FloatField(null=True)),
                ("current_ratio", models.FloatField(null=True)),
                ("is_doubtful", models.BooleanField(default=False)),
                ("is_analysed", models.BooleanField(default=False)),
            ],
        ),
        migrations.CreateModel(
            name="TableUpload",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("name", models.CharField(max_length=255)),
                ("file", models.FileField(upload_to=creditapp.portfolio.models._stored_name)),
                ("rows", models.PositiveIntegerField(default=0)),
                ("ignored_columns", models.JSONField(default=list)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "created_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="PortfolioImport",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("nace_edition", models.PositiveSmallIntegerField()),
                ("default_year", models.PositiveSmallIntegerField()),
                ("companies_done", models.PositiveIntegerField(default=0)),
                ("companies_created", models.PositiveIntegerField(default=0)),
                ("companies_changed", models.PositiveIntegerField(default=0)),
                ("rows_done", models.PositiveIntegerField(default=0)),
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
            name="ImportedYear",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("year", models.PositiveSmallIntegerField()),
                ("figures", models.JSONField()),
                (
                    "company",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="imported_years",
                        to="companies.company",
                    ),
                ),
                (
                    "source",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="portfolio.portfolioimport"
                    ),
                ),
            ],
            options={
                "constraints": [models.UniqueConstraint(fields=("company", "year"), name="one_imported_row_per_year")],
            },
        ),
        migrations.CreateModel(
            name="RejectedRow",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("number", models.PositiveIntegerField()),
                ("cause", creditapp.ui.model_fields.BilingualField()),
                (
                    "upload",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="rejected_rows",
                        to="portfolio.tableupload",
                    ),
                ),
            ],
            options={
                "ordering": ("number",),
                "constraints": [models.UniqueConstraint(fields=("upload", "number"), name="one_cause_per_row")],
            },
        ),
    ]
