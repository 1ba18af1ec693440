from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("policy", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="policyversion",
            name="limits_on_exposure",
            field=models.BooleanField(null=True),
        ),
    ]
