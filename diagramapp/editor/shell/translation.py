"""Puts the window into its language. That happens once, before any widget is made."""

from functools import cache
from pathlib import Path

from PySide6.QtCore import QLibraryInfo, QLocale, QTranslator
from PySide6.QtWidgets import QApplication

from diagramapp.bundled import resource
from diagramapp.editor.model.preferences import LANGUAGES
from diagramapp.graph.painting.fonts_and_pens import JAPANESE_FAMILIES
from diagramapp.language import use_translation

CONTEXT = "diagramapp"


def choose_language(choice: str, system: QLocale) -> str:
    """The choice if it is one of `LANGUAGES`, or else the first of them that the system asks for."""
    wanted = [choice, *(tag.partition("-")[0] for tag in system.uiLanguages())]
    return next((language for language in wanted if language in LANGUAGES), "en")


def install(application: QApplication, choice: str) -> None:
    language = choose_language(choice, QLocale.system())
    if language != choose_language("system", QLocale.system()):
        QLocale.setDefault(QLocale(language))  # for the names of days and months
    if language == "en":
        return
    font = application.font()
    font.setFamilies([font.family(), *JAPANESE_FAMILIES])
    application.setFont(font)
    ours = _load(application, resource("translations", f"diagramapp_{language}.qm"))
    use_translation(cache(lambda text, sense: ours.translate(CONTEXT, text, sense)))
    qt_folder = Path(QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath))
    application.installTranslator(_load(application, qt_folder / f"qtbase_{language}.qm"))


def _load(application: QApplication, catalogue: Path) -> QTranslator:
    """Without its file a translator is empty, and the text stays English."""
    translator = QTranslator(application)
    translator.load(str(catalogue))
    return translator
