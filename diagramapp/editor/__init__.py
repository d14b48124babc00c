"""The window: its document, background work, gestures and panels.

Data flows one way. A gesture or a dialog edits the `Document`; that starts a solve in a `Worker`; the
result lands in the `ViewState`; and every view redraws from those two. Views never talk to each other.

- `model.document.Document` holds the scenario and its undo stack. `edit(text, change)` makes one validated
  undo step, or refuses with a message. During a drag, `preview(change)` shows a change without a step.
- `model.view_state.ViewState` holds what all views share but no file keeps: the mode, the selection, the
  filters, the dashed layer, the result and the conflicts. `reveal` shows a selection on the graph.
- `model.messages.Messages` holds what the banner says; `notify` flashes a message there.
- `model.worker.Worker` runs jobs in a thread, the newest replacing the rest; `window.workers.new()` makes
  one. Whatever imports numba is imported inside a job, so that the window comes up at once.
- `model.solve_controller.SolveController` decides what to solve after each change, and for how long.
- `model.warm_up.WarmUp` loads the kernels at launch, and says which objectives are ready.
- `shell.window.MainWindow` is the frame. Each part has one `install(window)`, listed in
  `application.PARTS`, that adds its commands, pages and panels. Only `install` sees the window: it gives
  each panel just the things above that the panel uses.

      +- menus: `commands.add(Place..., ...)` --------------------------------------------+
      | mode switch | the mode's tools: `add_tool`                            | snap step |
      +-----------------------------------------------------------+-----------------------+
      | the banner: `messages`                                    | `above_panels`        |
      | tabs, and `beside_tabs`                                   | panels: `add_panel`   |
      | pages: `add_page`. The first is `graph_page`, with its    | (about 400 px wide)   |
      | `set_gesture`, `add_context_menu` and `overlay`; its view |                       |
      | is `graph`.                                               |                       |
      | `status`: the solver's state, and `add_widget`            | the folded panels     |
      +-----------------------------------------------------------+-----------------------+

| Part | Pages | Panels | Menu places |
|---|---|---|---|
| `disturbances` | | disturbances | DISTURB, ROLL |
| `advice` | passengers, trade-off | advice, one journey | LAYERS, EXPORT, PRINT |
| `results` | | compare | SOLVE, COMPARE, EXPORT |
| `finding` | | the search box | FIND, ZOOM, LAYERS |
| `planning` | the four tables | train, turnarounds, conflicts | NEW, CLIPBOARD, FIND, the Plan menu |
| `stress` | | where a delay hurts most | the Plan menu, EXPORT |
| `importing` | | | OPEN, IMPORT, EXPORT; it sets `window.files.reader` |
| `live` | | | LIVE |
| `exporting` | | | EXPORT, PRINT, CLIPBOARD |
| `shell.file_menu` | | | NEW, OPEN, SAVE, QUIT |
| `shell.settings_dialog` | | | SETTINGS |
| `shell.examples_menu` | | | EXAMPLES |
| `shell.help_page` | | | HELP |

| Other modules | Their job |
|---|---|
| `model` | The document, the view state and the background work, without widgets |
| `shell` | The frame and its pieces: menus, banner, side bar, status strip and theme |
| `files` | Opening, saving, and the copy of unsaved work |
| `controls` | Widgets and dialogs for every part, in which a user's names stay plain text |
| `application` | Puts the window together, and runs it |

Pages and panels are built when first shown, so import what they need inside their `build` function.
An `InputError` that escapes a command is shown in a dialog. Tests get a whole window from the `window`
fixture in `tests/editor/conftest.py`.
"""
