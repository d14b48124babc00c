"""The window: its document, background work, gestures and panels.

Data flows one way. A gesture or a dialog edits the `Document`; that starts a solve in a `Worker`; the
result lands in the `ViewState`; and every view redraws from those two. Views never talk to each other.

- `document.Document` holds the scenario and its undo stack. `edit(text, change)` is one step, validated,
  and refused with a message if it is bad. During a drag, `preview(change)` shows a change without a step.
- `state.ViewState` holds what all views share but no file keeps: the mode, the one selection, filters,
  the dashed layer, the result and the conflicts.
- `worker.Worker` runs jobs in a QThread, the newest superseding the rest; `window.new_worker()` makes one.
  Whatever imports numba is imported inside a job, so that the window comes up at once.
- `solving.Solving` decides what to solve after each change, and for how long.
- `window.MainWindow` is the frame. Each subpackage has one `install(window)`, listed in `application`,
  that adds its own parts to it:

      +- menus: `commands.add(Place..., ...)` --------------------------------------------+
      | mode switch | the mode's tools: `add_tool`                            | snap step |
      | hint or message: `notify`                                                         |
      +-----------------------------------------------------------+-----------------------+
      | tabs, and `beside_tabs`                                   | folding panels:       |
      | pages: `add_page`. The first is `graph_page`, with its    | `add_panel`           |
      | `set_gesture`, `add_context_menu` and `overlay`; its view | (about 320 px wide)   |
      | is `graph`. `reveal` shows a selection there.             |                       |
      +-----------------------------------------------------------+-----------------------+
      | solver status, figures, alpha                                                     |
      +-----------------------------------------------------------------------------------+

| Subpackage | Pages | Panels | Menu places |
|---|---|---|---|
| `disturbing` | | disturbances | DISTURB, ROLL |
| `advice` | travel time, trade-off | passengers, instructions, one journey | LAYERS, EXPORT, PRINT |
| `results` | | compare | SOLVE, COMPARE, EXPORT |
| `finding` | | the search box | FIND, ZOOM, LAYERS |
| `planning` | timetable, demand, stations, types | train, turnarounds, conflicts | NEW, CLIPBOARD, PLAN |
| `importing` | | | IMPORT, EXPORT; it sets `window.files.reader` |
| `exporting` | | | EXPORT, PRINT |

Pages and panels are built when first shown, so import what they need inside their `build` function.
An `InputError` that escapes a command is shown in a dialog. Tests get a whole window from the `window`
fixture in `tests/editor/conftest.py`.
"""
