from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("jobs", "0001_initial"),
    ]

    operations = [
        migrations.AlterField(
            model_name="job",
            name="queue",
            field=models.CharField(
                choices=[("default", "Default"), ("ocr", "Ocr"), ("bulk", "Bulk")], default="default", max_length=20
            ),
        ),
    ]
