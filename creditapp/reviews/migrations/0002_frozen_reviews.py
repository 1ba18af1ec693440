from typing import Any

from django.db import migrations

TABLES = ("reviews_reviewdecision", "reviews_reviewverdict")
REFUSAL = "A decision, its verdict and a published policy never change."
TRIGGERS = {
    "sqlite": [
        f"CREATE TRIGGER {table}_no_{change.lower()} BEFORE {change} ON {table} "
        f"BEGIN SELECT RAISE(ABORT, '{REFUSAL}'); END"
        for table in TABLES
        for change in ("UPDATE", "DELETE")
    ],
    "postgresql": [
        f"CREATE TRIGGER {table}_frozen BEFORE UPDATE OR DELETE ON {table} "
        "FOR EACH ROW EXECUTE FUNCTION refuse_change_of_frozen()"
        for table in TABLES
    ],
}


def freeze(apps: Any, schema_editor: Any) -> None:
    for statement in TRIGGERS[schema_editor.connection.vendor]:
        schema_editor.execute(statement)


class Migration(migrations.Migration):
    dependencies = [("reviews", "0001_initial"), ("applications", "0002_frozen_decisions")]
    operations = [migrations.RunPython(freeze)]
