"""Changes to the plan, as pure functions from a valid scenario to a valid scenario.

An edit that cannot be made raises InputError. One that leaves a delay, a pin or a turnaround without its
train or station removes it; `references.losses` tells what was removed.
"""
