import io
import zipfile
from pathlib import Path

import pytest

from diagramapp.errors import InputError
from diagramapp.formats.common.decoding import decode
from diagramapp.formats.common.files import read_bytes, write_files
from diagramapp.formats.gtfs import feed as gtfs_feed


def test_one_unwritable_output_leaves_the_others_as_they_were(tmp_path):
    old = tmp_path / "old.csv"
    old.write_bytes(b"old")
    with pytest.raises(InputError, match=r"missing.*Cannot write"):
        write_files({old: b"new", tmp_path / "new.csv": b"new", tmp_path / "missing" / "x.png": b""})
    assert list(tmp_path.iterdir()) == [old]
    assert old.read_bytes() == b"old"


def test_a_failure_at_the_last_moment_is_rolled_back(tmp_path, monkeypatch):
    old, locked = tmp_path / "old.csv", tmp_path / "locked.csv"
    old.write_bytes(b"old")
    rename = Path.replace

    def refuse_one(self, target):
        if target.name == locked.name:
            raise PermissionError(13, "In use by another program")
        return rename(self, target)

    monkeypatch.setattr(Path, "replace", refuse_one)
    with pytest.raises(InputError, match="In use by another program"):
        write_files({old: b"new", tmp_path / "new.csv": b"new", locked: b"new"})
    assert list(tmp_path.iterdir()) == [old]
    assert old.read_bytes() == b"old"


def test_two_names_for_one_file_are_refused(tmp_path):
    with pytest.raises(InputError, match="same file"):
        write_files({f"{tmp_path}/a": b"1", f"{tmp_path}/./a": b"2"})


def test_a_file_past_the_limit_is_refused(tmp_path):
    (tmp_path / "big").write_bytes(bytes(1_000_001))
    with pytest.raises(InputError, match="limit of 1 MB"):
        read_bytes(tmp_path / "big", 1_000_000)


@pytest.mark.parametrize(
    ("start", "filler", "message"),
    [
        ("FileType=OuDia.1.02\n", "\n", "limit of 2000000 lines"),
        ("train,station,dep\n", "\n", "limit of 2000000 lines"),
        ("train,station,dep\n", ",,,,,,,,", "more than 15000000 cells"),
        ('{"trains": [', "[],[],", "more than 4000000 objects and lists"),
    ],
    ids=["OuDia lines", "CSV lines", "cells", "JSON"],
)
def test_a_file_with_too_many_parts_is_refused_before_it_is_parsed(read, start, filler, message):
    with pytest.raises(InputError, match=message):
        read(start + filler * 2_000_001 + "x")


def test_an_archive_that_unpacks_past_the_limit_is_refused(read, feed, monkeypatch):
    monkeypatch.setattr(gtfs_feed, "MAX_FEED_BYTES", 1_000_000)
    (feed / "stop_times.txt").write_bytes(b"\n" * 1_000_001)
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for table in feed.iterdir():
            archive.write(table, table.name)
    with pytest.raises(InputError, match="unpacks to more than the limit of 1 MB"):
        read(packed.getvalue(), "feed.zip")


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        *(
            ("station,km\n十日町,レ", name)
            for name in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp932", "euc_jp")
        ),
        ("station\nZürich,Céligny", "cp1252"),
    ],
)
def test_the_usual_encodings_are_recognised(text, encoding):
    assert decode(text.encode(encoding)).text == text


@pytest.mark.parametrize(("text", "encoding"), [("km\nМосква", "cp1251"), ("km\n北京南站", "gbk")])
def test_an_unclear_code_page_must_be_named(text, encoding):
    with pytest.raises(InputError, match=r"Line 2 .* --encoding"):
        decode(text.encode(encoding))
    assert decode(text.encode(encoding), encoding).text == text
