import pytest

from diagramapp.editor.controls.time_boxes import DurationBox, duration_in


@pytest.mark.parametrize(
    ("text", "seconds"),
    [
        *(("10", 600), ("+10", 600), ("2.5", 150), ("2,5", 150), ("2:30", 150), ("２：３０", 150)),
        *(("90 s", 90), ("8 min", 480), ("2m30", 150), ("2 Min 30 s", 150), ("1 h 5 min", 3900)),
        *(("2分30秒", 150), ("1時間", 3600), ("45秒", 45)),
        *(("", None), ("min", None), ("-5", None), ("2:75", None), ("30 s 2 min", None), ("soon", None)),
    ],
)
def test_what_is_typed_as_a_duration(text, seconds):
    assert duration_in(text) == seconds


@pytest.mark.parametrize("seconds", [0, 45, 480, 150, 3600, 3930, 86400])
@pytest.mark.parametrize("in_japanese", [False, True])
def test_a_box_reads_what_it_shows_and_never_looks_like_a_clock(qapp, request, seconds, in_japanese):
    if in_japanese:
        request.getfixturevalue("japanese")
    text = DurationBox(seconds).text()
    assert ":" not in text
    assert duration_in(text) == seconds
