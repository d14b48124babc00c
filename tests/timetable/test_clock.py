import pytest

from diagramapp.timetable.clock import describe_duration


@pytest.mark.parametrize(
    ("seconds", "text"),
    [
        (0, "0 s"),
        (45, "45 s"),
        (480, "8 min"),
        (90, "1 min 30 s"),
        (59.7, "1 min"),
        (7500, "2 h 5 min"),
        (-90, "-1 min 30 s"),
    ],
)
def test_a_duration_is_put_in_words(seconds, text):
    assert describe_duration(seconds) == text


def test_a_signed_duration_shows_its_plus():
    assert describe_duration(480, signed=True) == "+8 min"
