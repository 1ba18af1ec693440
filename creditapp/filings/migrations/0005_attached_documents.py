import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("companies", "0003_fill_name_keys"),
        ("filings", "0004_machine_readings"),
    ]

    operations = [
        migrations.AddField(
            model_name="document",
            name="attached_for",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.CASCADE,
                related_name="attached_documents",
                to="companies.company",
            ),
        ),
        migrations.AlterField(
            model_name="document",
            name="state",
            field=models.CharField(
                choices=[
                    ("reading", "Reading"),
                    ("read", "Read"),
                    ("refused", "Refused"),
                    ("in_use", "In Use"),
                    ("removed", "Removed"),
                    ("attached", "Attached"),
                ],
                default="reading",
                max_length=10,
            ),
        ),
    ]
