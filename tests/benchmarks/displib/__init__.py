"""DISPLIB, SINTEF's library of train dispatching problems, solved by the tree engine."""
