import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models

import creditapp.applications.models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("companies", "0001_initial"),
        ("policy", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Application",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("draft", "Draft"),
                            ("submitted", "Submitted"),
                            ("returned", "Returned"),
                            ("decided", "Decided"),
                            ("withdrawn", "Withdrawn"),
                            ("expired", "Expired"),
                        ],
                        db_index=True,
                        default="draft",
                        max_length=10,
                    ),
                ),
                ("version", models.PositiveIntegerField(default=1)),
                ("purpose", models.TextField()),
                ("request_data", models.JSONField()),
                ("amount", models.DecimalField(decimal_places=2, max_digits=16)),
                ("review", models.JSONField(default=dict)),
                ("checklist", models.JSONField(default=dict)),
                ("remark", models.TextField(blank=True)),
                ("submitted_at", models.DateTimeField(null=True)),
                ("submitted_revision", models.PositiveIntegerField(null=True)),
                ("submitted_recommendation", models.CharField(blank=True, max_length=30)),
                ("submitted_cover", models.FloatField(null=True)),
                ("signed_on", models.DateField(null=True)),
                ("is_sample", models.BooleanField(default=False)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "author",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
                (
                    "company",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="applications", to="companies.company"
                    ),
                ),
                ("preparers", models.ManyToManyField(related_name="+", to=settings.AUTH_USER_MODEL)),
            ],
            options={
                "ordering": ("-pk",),
            },
        ),
        migrations.CreateModel(
            name="Attachment",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "evidence",
                    models.CharField(
                        choices=[
                            ("purpose", "Evidence of the purpose"),
                            ("statements", "Signed statements with notes"),
                            ("aged_receivables", "Aged receivables and payables"),
                            ("plan", "Business plan and projections"),
                            ("tax_status", "Proof of no tax and social-security arrears"),
                            ("credit_registers", "Extract from credit registers"),
                            ("existing_loans", "Existing loan contracts and covenants"),
                            ("litigation", "Declaration on litigation"),
                            ("ownership", "Ownership structure and beneficial owners"),
                            ("collateral", "Title to and valuation of collateral"),
                            ("guarantees", "Guarantees"),
                        ],
                        max_length=30,
                    ),
                ),
                ("file", models.FileField(upload_to=creditapp.applications.models.attachment_path)),
                ("name", models.CharField(max_length=255)),
                ("sha256", models.CharField(max_length=64)),
                ("uploaded_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "application",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="attachments",
                        to="applications.application",
                    ),
                ),
                (
                    "uploaded_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
            ],
            options={
                "ordering": ("pk",),
            },
        ),
        migrations.CreateModel(
            name="Decision",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "outcome",
                    models.CharField(
                        choices=[
                            ("approve", "Approved"),
                            ("approve_with_conditions", "Approved with conditions"),
                            ("decline", "Declined"),
                        ],
                        max_length=30,
                    ),
                ),
                ("reasons", models.TextField()),
                ("override_reason", models.TextField(blank=True)),
                ("conditions_data", models.JSONField(default=list)),
                ("covenants_data", models.JSONField(default=list)),
                ("valid_until", models.DateField(null=True)),
                ("decided_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("grade", models.CharField(blank=True, max_length=1)),
                ("appraisal_data", models.JSONField()),
                ("analysis_data", models.JSONField()),
                (
                    "application",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="decision",
                        to="applications.application",
                    ),
                ),
                (
                    "decided_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
                (
                    "policy",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="policy.policyversion"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="VerdictFile",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("language", models.CharField(max_length=2)),
                ("file", models.FileField(upload_to=creditapp.applications.models.verdict_path)),
                ("sha256", models.CharField(max_length=64)),
                (
                    "decision",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="files", to="applications.decision"
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(fields=("decision", "language"), name="one_verdict_per_language")
                ],
            },
        ),
    ]
