"""Walks the window in Japanese, and reads all that it shows."""

import re
import subprocess
import sys
from pathlib import Path

import pytest
from PySide6.QtCore import QEvent, QLocale, QObject, Qt, QTimer, QTranslator
from PySide6.QtGui import QPainter, QTextDocumentFragment
from PySide6.QtWidgets import (
    QAbstractItemView,
    QApplication,
    QComboBox,
    QDialog,
    QFileDialog,
    QLabel,
    QTabBar,
    QWidget,
)

from diagramapp.editor import dialogs, translation
from diagramapp.editor.settings_dialog import SettingsDialog
from diagramapp.editor.state import Mode, Selection
from diagramapp.examples import examples
from diagramapp.language import use_translation
from diagramapp.timetable.disturbances import Pin
from tests.editor.user import menu_items

SAMPLES = Path(__file__).parents[1] / "formats" / "samples"
SAME_IN_JAPANESE = re.compile(
    r"""diagramapp | OuDia(Second)? | HiGHS | GTFS | CSV | PNG | SVG | PDF | OK | US | RRGGBB | UTF
      | English | Language | Ctrl | Shift | Alt | Esc | Enter | Return | Backspace | Del | Space
      | Left | Right | Up | Down | km | mm | dpi | \*?\.[a-z]+ | K\.\ Chigusa.*Rescheduling""",
    re.VERBOSE | re.DOTALL,
)
TEXT_PROPERTIES = (
    *("text", "title", "windowTitle", "toolTip", "placeholderText", "plainText", "prefix", "suffix"),
    *("specialValueText", "accessibleName", "accessibleDescription"),
)
ROLES = (Qt.ItemDataRole.DisplayRole, Qt.ItemDataRole.ToolTipRole)


def texts_of(part):
    yield from (part.property(name) for name in TEXT_PROPERTIES)
    if isinstance(part, QTabBar):
        yield from map(part.tabText, range(part.count()))
    if isinstance(part, QAbstractItemView | QComboBox) and (model := part.model()):
        columns = range(part.horizontalHeader().count() if hasattr(part, "horizontalHeader") else 1)
        for role in ROLES:
            yield from (model.headerData(column, Qt.Orientation.Horizontal, role) for column in columns)
            for row in range(min(model.rowCount(), 30)):
                yield model.headerData(row, Qt.Orientation.Vertical, role)
                yield from (model.index(row, column).data(role) for column in columns[:30])


class Reader(QObject):
    """Collects the text of widgets and what is painted. It reads each dialog that opens, and closes it."""

    def __init__(self):
        super().__init__()
        self.texts, self.dialogs = set(), set()

    def read(self, widget):
        if isinstance(widget, QFileDialog):  # the rest is the names of files
            labels = (label.text() for label in widget.findChildren(QLabel))
            self.texts |= {widget.windowTitle(), *widget.nameFilters(), *labels}
            return
        widget.grab()
        widgets = [widget, *widget.findChildren(QWidget)]
        for part in (*widgets, *(action for each in widgets for action in each.actions())):
            self.texts.update(text for text in texts_of(part) if isinstance(text, str))

    def eventFilter(self, watched, event):
        if event.type() == QEvent.Type.Show and isinstance(watched, QDialog):
            QTimer.singleShot(0, watched, lambda: self._read_and_close(watched))
        return False

    def english(self, names=()):
        """The texts with Latin words, other than these names from the user's files."""
        found = set()
        for text in self.texts:
            rest = QTextDocumentFragment.fromHtml(text).toPlainText()
            for name in sorted(names, key=len, reverse=True):
                rest = rest.replace(name, " ")
            if re.search("[A-Za-z]{2}", SAME_IN_JAPANESE.sub(" ", rest)):
                found.add(text)
        return found

    def _read_and_close(self, dialog):
        self.dialogs.add(type(dialog).__name__)
        try:
            self.read(dialog)
        finally:
            dialog.reject()


@pytest.fixture
def japanese(qapp):
    font, locale = qapp.font(), QLocale()
    translation.install(qapp, "ja")
    yield
    use_translation(None)
    for translator in qapp.findChildren(QTranslator):
        qapp.removeTranslator(translator)
    qapp.setFont(font)
    QLocale.setDefault(locale)


@pytest.fixture
def reader(japanese, window, qapp, monkeypatch):
    reader, draw = Reader(), QPainter.drawText

    def draw_and_read(painter, *arguments):
        reader.texts.update(text for text in arguments if isinstance(text, str))
        return draw(painter, *arguments)

    monkeypatch.setattr(QPainter, "drawText", draw_and_read)
    qapp.installEventFilter(reader)
    yield reader
    qapp.removeEventFilter(reader)


def example(key):
    return next(each for group in examples() for each in group if each.key == key).scenario


def read_pages_and_panels(reader, window, settle):
    for panel in window.side_bar.panels:
        window.show_panel(panel.objectName())
        settle()
        reader.read(window)
        panel.heading.setChecked(False)
    window.state.set_mode(Mode.DISTURB)
    for page in reversed(range(window.pages.count())):
        window.pages.setCurrentIndex(page)
        settle()
        reader.read(window)


def test_every_page_and_panel(reader, window, start, settle):
    start(example("connection"))
    window.state.select(Selection(("3",), "b", "dep"))
    read_pages_and_panels(reader, window, settle)
    assert {"時刻表", "普通", "ファイル(&F)", "スジを引く"} <= reader.texts
    assert not reader.english()


def test_every_example(reader, window, settle, user):
    window.show_panel("instructions")
    for each in (each for group in examples() for each in group):
        user.choose(each.title)
        settle()
        reader.read(window)
    assert {"みなと", "不通"} <= {word for text in reader.texts for word in text.split()}
    assert not reader.english()


@pytest.mark.parametrize("mode", Mode)
def test_every_dialog_and_context_menu(reader, window, start, settle, user, mode):
    start(example("connection"))
    for action in list(menu_items(window.menuBar())):
        window.state.set_mode(mode)
        window.state.select(Selection(("3",), "b", "dep"))
        # The system's print dialog is not ours, and would look for printers.
        if action.text().endswith("…") and "印刷" not in action.text():
            action.trigger()
            settle()
    for text in ("操作とショートカット", "diagramappについて"):
        user.choose(text)
        settle()
    reader.read(user.open_menu_at(user.on("3", "b", "dep")))
    QApplication.activePopupWidget().close()
    assert {"SettingsDialog", "NewLineForm", "HelpPage", "QFileDialog"} <= reader.dialogs
    assert any(text.startswith("キャンセル") for text in reader.texts)  # Qt's own catalogue
    assert not reader.english()


def test_an_import_and_a_refusal(reader, window, settle, user, tmp_path):
    timetable, broken = tmp_path / "時刻表.csv", tmp_path / "壊れた表.csv"
    timetable.write_text("列車,駅,着,発\n1,東,,7:00\n1,中,7:05,7:06\n1,西,7:10,\n", encoding="utf-8")
    broken.write_text("列車,駅,着,発\n1,東,,朝\n", encoding="utf-8")
    for path in (broken, tmp_path / "無い.csv", timetable):
        window.files.open(path)
        settle()
        reader.read(window)
    user.choose("読み込みレポート")
    settle()
    assert all(
        any(word in text for text in reader.texts)
        for word in ("「朝」", "フォルダーがありません", "推定しました")
    )
    assert not reader.english([str(tmp_path)])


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
    assert not reader.english([str(SAMPLES / "feed"), *in_the_feed])


def test_decisions_that_clash(reader, window, start):
    start(example("figure2").adding(Pin("b", "5", "3"), Pin("c", "7", "5")))
    reader.read(window)
    assert "抵触するルール" in window.banner.message.text
    assert not reader.english()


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
    dialog = SettingsDialog(window)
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
