"""The train graph: time runs right and stations run down. The window and every export share this code.

Say what to draw with a frozen `picture.Picture`, then show it or export it:

    picture = Picture(scenario, solid=result.schedule, dashed=result.no_action,
                      solid_name="Optimised", dashed_name="Doing nothing", now=result.now)
    view = GraphView()
    view.show_picture(picture)  # only the first picture moves the view
    view.fit_disturbance()
    png = render(picture, "png")  # needs no display

| Module | Its job |
|---|---|
| `picture`, `heat`, `theme` | What to draw, and in which colours |
| `results`, `stress` | The picture of a result, and that of a stress test |
| `viewport` | Times and stations to pixels, and back |
| `layer`, `geometry`, `framing` | The trains' lines, which of them stand out, and what to look at |
| `marks`, `labels`, `station_names`, `lanes` | Where tags, numbers, names and bars go |
| `short_ids` | Labels for long ids |
| `picking`, `tooltips` | What is under the pointer, as a typed `Hit`, and its description |
| `painting` | Painting with Qt, one module for each layer |
| `view`, `navigation`, `gesture` | The widget, its panning and zooming, and the hook for editing |
| `strip`, `overview`, `occupancy` | Strips that follow a view: the whole day, and a station's tracks |
| `export`, `pdf_text` | PNG, SVG, PDF and printed pages |

The rows above `painting` import no Qt. The view keeps no selection and edits nothing: it reports clicks,
offers its events to `view.gesture`, and draws the next picture that it is given.
"""
