"""A result as a short list of decisions for the dispatcher, without their knock-on delays.

- `advice.advise(result)` gives the list, what each instruction saves, and the headline.
- `finding` reads the instructions off a timetable, through `holds` and `order_changes`.
- `replay` follows a list with some of it left out, and `savings` uses that to group, value and prune.
- `what_if` solves again with one instruction ruled out.
"""
