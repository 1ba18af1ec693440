from creditapp.applications.models import Application
from creditapp.running.preparation import add_demo


def test_the_demo_has_made_up_applications_and_a_second_start_adds_none(db, untypeset):
    add_demo()
    add_demo()
    assert list(Application.objects.order_by("pk").values_list("state", "decision__outcome", "is_sample")) == [
        ("decided", "approve_with_conditions", True),
        ("decided", "decline", True),
        ("submitted", None, True),
        ("draft", None, True),
    ]
