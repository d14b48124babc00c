"""Labels for long train ids."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from diagramapp.graph.short_ids import LONGEST_LABEL, shorten_ids


@pytest.mark.parametrize(
    ("ids", "labels"),
    [
        (["767", "H9064"], ["767", "H9064"]),
        (["metro_weekday_autumn_1", "metro_weekday_autumn_12"], ["…autumn_1", "…autumn_12"]),
        (["6512015-CT-17JUL-Combo", "6512016-CT-17JUL-Combo"], ["6512015…", "6512016…"]),
        (
            ["AFA23GEN-1038-Sunday-00_000600_1..S03R", "AFA23GEN-1038-Sunday-00_002600_1..S03R"],
            ["…000600…", "…002600…"],
        ),
        (["GO506_20_1601_weekday", "GO506_20_1603_weekday"], ["…1601…", "…1603…"]),
        (
            ["east_weekday_trip_1", "east_weekday_trip_2", "west_weekday_trip_1", "west_weekday_trip_2"],
            ["east…1", "east…2", "west…1", "west…2"],
        ),
    ],
)
def test_a_label_keeps_what_sets_its_id_apart(ids, labels):
    assert shorten_ids(ids) == labels


@settings(derandomize=True, max_examples=200, deadline=None)
@given(st.sets(st.lists(st.sampled_from(["weekday", "_", "1", "12", "…", "普通"]), min_size=1).map("".join)))
def test_no_two_ids_share_a_label_and_short_ones_stay(ids):
    labels = dict(zip(ids, shorten_ids(list(ids)), strict=True))
    assert len(set(labels.values())) == len(ids)
    assert all(label == name for name, label in labels.items() if len(name) <= LONGEST_LABEL)
