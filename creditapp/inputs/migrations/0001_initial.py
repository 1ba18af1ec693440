import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("companies", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="BankParameter",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("year", models.PositiveSmallIntegerField()),
                ("nace", models.CharField(blank=True, max_length=6)),
                ("key", models.CharField(max_length=40)),
                ("value", models.DecimalField(decimal_places=6, max_digits=18)),
            ],
            options={
                "ordering": ("-year", "nace"),
                "constraints": [models.UniqueConstraint(fields=("year", "nace", "key"), name="one_bank_parameter")],
            },
        ),
        migrations.CreateModel(
            name="CompanyAdjustment",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("end", models.DateField()),
                ("kind", models.CharField(max_length=40)),
                ("amount", models.DecimalField(decimal_places=3, max_digits=15)),
                ("reason", models.TextField()),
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
                        on_delete=django.db.models.deletion.CASCADE, related_name="adjustments", to="companies.company"
                    ),
                ),
            ],
            options={
                "ordering": ("end", "pk"),
            },
        ),
        migrations.CreateModel(
            name="EnteredFigure",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("end", models.DateField()),
                ("key", models.CharField(max_length=40)),
                ("value", models.DecimalField(decimal_places=6, max_digits=18)),
                (
                    "company",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="entered_figures",
                        to="companies.company",
                    ),
                ),
            ],
            options={
                "constraints": [models.UniqueConstraint(fields=("company", "end", "key"), name="one_entered_figure")],
            },
        ),
    ]
