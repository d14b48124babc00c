"""A scenario as events, separations and costs; no action; the rule checker."""
