import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models

import creditapp.ui.model_fields


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("companies", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Alert",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("insolvency", "Insolvency entry"),
                            ("breach", "Covenant breached"),
                            ("grade", "Grade worsened"),
                            ("overdue", "Statements overdue"),
                            ("untested", "Covenant not testable"),
                            ("sign", "Warning sign"),
                        ],
                        max_length=12,
                    ),
                ),
                ("key", models.CharField(max_length=120)),
                ("message", creditapp.ui.model_fields.BilingualField()),
                ("raised_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("closed_at", models.DateTimeField(null=True)),
                ("lapsed_at", models.DateTimeField(null=True)),
                (
                    "company",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="alerts", to="companies.company"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Response",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "measure",
                    models.CharField(
                        choices=[
                            ("contacted", "Borrower contacted"),
                            ("watching", "Watching more closely"),
                            ("terms_changed", "Terms or collateral changed"),
                            ("workout", "Handed over for recovery"),
                            ("remedied", "Remedied by the borrower"),
                            ("waived", "Accepted without action"),
                        ],
                        max_length=20,
                    ),
                ),
                ("note", models.TextField()),
                ("closes", models.BooleanField()),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "alert",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="responses", to="monitoring.alert"
                    ),
                ),
                (
                    "created_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
            ],
            options={
                "ordering": ("-pk",),
            },
        ),
        migrations.CreateModel(
            name="WatchedLoan",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("reference", models.CharField(max_length=60, unique=True)),
                ("url", models.CharField(max_length=200)),
                ("approved", models.JSONField()),
                ("covenant_tests", models.JSONField(default=list)),
                ("latest_period_end", models.DateField(null=True)),
                ("started_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("ended_at", models.DateTimeField(db_index=True, null=True)),
                (
                    "company",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="watched_loans",
                        to="companies.company",
                    ),
                ),
            ],
            options={
                "ordering": ("company__sort_key", "pk"),
            },
        ),
        migrations.AddConstraint(
            model_name="alert",
            constraint=models.UniqueConstraint(fields=("company", "kind", "key"), name="one_alert_per_cause"),
        ),
    ]
