"""Walks the window in Japanese, and reads all that it shows."""

import re
import subprocess
import sys
from pathlib import Path

import pytest
from PySide6.QtCore import QLocale
from PySide6.QtGui import QTextDocumentFragment

from diagramapp.editor.controls import dialogs
from diagramapp.editor.model.view_state import Selection
from diagramapp.editor.shell import translation
from diagramapp.editor.shell.settings_dialog import SettingsDialog
from diagramapp.examples import examples
from diagramapp.timetable.disturbances import Pin
from tests.editor.reader import read_context_menus, read_dialogs, read_pages_and_panels

SAMPLES = Path(__file__).parents[1] / "formats" / "samples"
SAME_IN_JAPANESE = re.compile(
    r"""diagramapp | OuDia(Second)? | HiGHS | GTFS | MIQP | CSV | PNG | SVG | PDF | OK | US | RRGGBB | UTF
      | English | Language | Ctrl | Shift | Alt | Esc | Enter | Return | Backspace | Del | Space
      | Left | Right | Up | Down | km | mm | dpi | \*?\.[a-z]+ | K\.\ Chigusa.*Rescheduling""",
    re.VERBOSE | re.DOTALL,
)


def english(reader, names=()):
    """The texts with Latin words, other than these names from the user's files."""
    found = set()
    for text in reader.texts:
        rest = QTextDocumentFragment.fromHtml(text).toPlainText()
        for name in sorted(names, key=len, reverse=True):
            rest = rest.replace(name, " ")
        if re.search("[A-Za-z]{2}", SAME_IN_JAPANESE.sub(" ", rest)):
            found.add(text)
    return found


@pytest.fixture
def reader(japanese, reader):
    """`japanese` comes first, so that the window is made in that language."""
    return reader


def example(key):
    return next(each for group in examples() for each in group if each.key == key).scenario


def test_every_page_and_panel(reader, window, start, settle):
    start(example("connection"))
    window.state.select(Selection(("3",), "b", "dep"))
    read_pages_and_panels(reader, window, settle)
    assert {"時刻表", "普通", "ファイル(&F)", "スジを引く"} <= reader.texts
    assert not english(reader)


def test_every_example(reader, window, settle, user):
    window.show_panel("advice")
    for each in (each for group in examples() for each in group):
        user.choose(each.title)
        settle()
        reader.read(window)
    assert {"みなと", "不通"} <= {word for text in reader.texts for word in text.split()}
    assert not english(reader)


def test_every_dialog_and_context_menu(reader, window, start, settle, user):
    start(example("connection"))
    read_dialogs(window, settle, Selection(("3",), "b", "dep"))
    for text in ("操作とショートカット", "diagramappについて"):
        user.choose(text)
        settle()
    read_context_menus(reader, user, user.on("3", "b", "dep"))
    assert {"SettingsDialog", "NewLineForm", "HelpPage", "QFileDialog"} <= reader.dialogs
    assert any(text.startswith("キャンセル") for text in reader.texts)  # Qt's own catalogue
    assert not english(reader)


def test_an_import_and_a_refusal(reader, window, settle, user, tmp_path):
    timetable, broken = tmp_path / "時刻表.csv", tmp_path / "壊れた表.csv"
    timetable.write_text("列車,駅,着,発\n1,東,,7:00\n1,中,7:05,7:06\n1,西,7:10,\n", encoding="utf-8")
    broken.write_text("氏名,年齢\n太郎,三十\n", encoding="utf-8")
    for path in (broken, tmp_path / "無い.csv", timetable):
        window.files.open(path)
        settle()
        reader.read(window)
    user.choose("読み込みレポート")
    settle()
    assert all(
        any(word in text for text in reader.texts)
        for word in ("壊れた表", "フォルダーがありません", "推定しました")
    )
    assert not english(reader, [str(tmp_path)])


def test_the_dialogs_for_a_feed_and_for_demand(reader, window, start, qtbot, user, tmp_path, monkeypatch):
    window.files.open(SAMPLES / "feed")
    qtbot.waitUntil(lambda: "ChoiceDialog" in reader.dialogs, timeout=60_000)
    demand = tmp_path / "需要.csv"
    demand.write_text("発駅,着駅,人数\na,b,60\n東,c,30\n", encoding="utf-8")
    monkeypatch.setattr(dialogs, "choose_file_to_open", lambda *_: demand)
    start(example("figure1"))
    user.choose("需要を読み込む")
    qtbot.waitUntil(lambda: "DemandDialog" in reader.dialogs, timeout=60_000)
    in_the_feed = ["Aarau", "Brügg", "Céligny", "Dornach", "Coast", "Hill", "Foot", "Summit"]
    assert not english(reader, [str(SAMPLES / "feed"), *in_the_feed])


def test_decisions_that_clash(reader, window, start):
    start(example("figure2").adding(Pin("b", "5", "3"), Pin("c", "7", "5")))
    reader.read(window)
    assert "抵触するルール" in window.banner.message.text
    assert not english(reader)


@pytest.mark.parametrize(
    ("choice", "system", "language"),
    [
        ("system", "ja_JP", "ja"),
        ("system", "en_GB", "en"),
        ("system", "zh_CN", "en"),
        ("system", "C", "en"),
        ("en", "ja_JP", "en"),
        ("ja", "de_DE", "ja"),
    ],
)
def test_the_setting_outranks_the_system(choice, system, language):
    assert translation.choose_language(choice, QLocale(system)) == language


def test_the_setting_takes_effect_at_the_next_start(window):
    dialog = SettingsDialog(window.document, window.state, window.solver, window.messages, window)
    dialog.language.setCurrentText("日本語")
    dialog.apply()
    window.preferences.store.sync()
    assert "next start" in window.banner.message.text
    next_start = """
from diagramapp.editor import application

def launch(path):
    raise SystemExit(application.create_window().pages.tabText(0) != "ダイヤ図")

application.launch = launch
application.main()
"""
    assert subprocess.run([sys.executable, "-c", next_start], cwd=Path(__file__).parents[2]).returncode == 0
