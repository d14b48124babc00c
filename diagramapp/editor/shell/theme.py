"""Light and dark. The window takes its colours from the graph's, so that the two always match."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QFontInfo, QGuiApplication, QPalette
from PySide6.QtWidgets import QApplication

from diagramapp.graph.theme import DARK, LIGHT, Theme, blend


def current() -> Theme:
    """A widget that paints with it should look again on a PaletteChange event."""
    return DARK if QGuiApplication.palette().base().color().lightness() < 128 else LIGHT


def apply(choice: str) -> None:
    """`choice` is one of `preferences.THEMES`."""
    application = QApplication.instance()
    assert isinstance(application, QApplication)
    system_is_dark = application.styleHints().colorScheme() == Qt.ColorScheme.Dark
    theme = DARK if choice == "dark" or (choice == "system" and system_is_dark) else LIGHT
    style_sheet = _style_sheet(theme)
    if not application.styleSheet():
        application.setStyle("Fusion")  # The one style that obeys a palette on every platform.
    if style_sheet != application.styleSheet():
        application.setPalette(_palette(theme))
        application.setStyleSheet(style_sheet)


def _palette(theme: Theme) -> QPalette:
    role = QPalette.ColorRole
    button = blend(theme.margin, theme.ink, 0.08 if theme is DARK else 0.0)
    palette = QPalette(QColor(button), QColor(theme.margin))
    for roles, color in (
        ((role.Base, role.ToolTipBase, role.HighlightedText), theme.paper),
        ((role.AlternateBase,), theme.margin),
        ((role.Text, role.WindowText, role.ButtonText, role.ToolTipText), theme.ink),
        ((role.PlaceholderText,), theme.muted),
        ((role.Highlight, role.Accent, role.Link), theme.accent),
        ((role.Mid,), theme.grid[2]),
    ):
        for each in roles:
            palette.setColor(each, QColor(color))
    for each in (role.Text, role.WindowText, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, each, QColor(blend(theme.muted, theme.margin, 0.3)))
    return palette


def _style_sheet(theme: Theme) -> str:
    rule, paper = theme.grid[1], theme.paper
    headline_points = QFontInfo(QApplication.font()).pointSize() + 1.5
    rules = [
        f'QLabel[muted="true"] {{ color: {theme.muted}; }}',
        "QDialogButtonBox { dialogbuttonbox-buttons-have-icons: 0; }",
        "#section { font-weight: bold; padding-top: 8px; }",
        "#rows::item { padding: 3px 6px; }",
        f"#rows::item:selected {{ background: {blend(paper, theme.accent, 0.2)}; color: {theme.ink}; }}",
        '#figure, QLabel[weight="bold"] { font-weight: bold; }',
        f"#status {{ border-top: 1px solid {rule}; }}",
        f"#heading {{ border: none; border-top: 1px solid {rule}; padding: 2px 6px; font-weight: bold; }}",
        f"#heading:hover, #heading:focus {{ background: {rule}; }}",
        "#mode_bar QToolBar { border: none; background: transparent; spacing: 2px; }",
        f"#disturb, #plan {{ border: 1px solid {theme.grid[2]}; background: {paper}; color: {theme.muted};"
        " padding: 5px 10px; font-weight: bold; }",
        "#disturb { border-top-left-radius: 6px; border-bottom-left-radius: 6px; border-right: none; }",
        "#plan { border-top-right-radius: 6px; border-bottom-right-radius: 6px; }",
        "#disturb:focus, #plan:focus, #chip:focus { text-decoration: underline; }",
        f"#chip {{ border: 1px solid {theme.trouble}; border-radius: 10px; padding: 2px 4px;"
        f" background: {paper}; color: {theme.trouble}; font-weight: bold; }}",
        f"#chip:hover, #chip:pressed {{ background: {theme.trouble}; color: {paper}; }}",
        f"#banner {{ border-bottom: 1px solid {rule}; }}",
        f"#headline {{ font-weight: bold; font-size: {headline_points}pt; padding: 4px 0;"
        f" border-top: 1px solid {rule}; }}",
        "#choice { padding: 1px 2px; min-height: 17px; border-radius: 4px; }",
        f"#choice:hover {{ background: {rule}; }}",
        f"#choice:checked {{ background: {blend(theme.margin, theme.accent, 0.16)}; }}",
        f"#sort {{ border: none; padding: 2px 5px; color: {theme.muted}; }}",
        f"#sort:checked:enabled {{ color: {theme.ink}; font-weight: bold; }}",
        "#sort:hover, #sort:focus { text-decoration: underline; }",
        f"#answer {{ padding: 3px 4px; background: {blend(paper, theme.accent, 0.12)}; }}",
        f'#summary {{ font-weight: bold; }} #summary[tone="bad"] {{ color: {theme.danger}; }}',
        f"#folded_panels {{ border: none; border-top: 1px solid {rule}; spacing: 0; }}",
        "#solver_status { border-radius: 6px; padding: 2px 8px; font-weight: bold; }",
    ]
    if theme is DARK:  # where Fusion's empty tick box cannot be seen
        boxes = ", ".join(f"{kind}::indicator:unchecked" for kind in ("QCheckBox", "QGroupBox", "QTableView"))
        rules.append(f"{boxes} {{ border: 1px solid {theme.grid[2]}; width: 12px; height: 12px; }}")
        rules.append(
            f"QRadioButton::indicator:unchecked {{ border: 1px solid {theme.muted}; border-radius: 7px; }}"
        )
        rules.append(f"QTabBar::tab:!selected {{ color: {theme.muted}; }}")
    for mode, color in (("disturb", theme.trouble), ("plan", theme.accent)):
        rules += [
            f"#{mode}:checked {{ background: {color}; border-color: {color}; color: {paper}; }}",
            f'#mode_bar[mode="{mode}"] {{ background: {blend(paper, color, 0.13)}; }}',
            f'#banner[mode="{mode}"] {{ background: {blend(paper, color, 0.06)}; }}',
        ]
    for tone, color in (("news", theme.journey), ("caution", "#e6b800"), ("problem", theme.danger)):
        rules.append(f'#banner[tone="{tone}"] {{ background: {blend(paper, color, 0.16)}; }}')
    for tone, color in (("quiet", theme.muted), ("busy", theme.accent), ("done", theme.journey)):
        rules.append(f'#solver_status[tone="{tone}"] {{ background: {blend(paper, color, 0.22)}; }}')
    rules.append(f'#solver_status[tone="bad"] {{ background: {theme.danger}; color: {paper}; }}')
    return "\n".join(rules)
