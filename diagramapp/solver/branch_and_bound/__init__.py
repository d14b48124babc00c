"""The tree engine: branch and bound on conflicts, over a quadratic program that is solved in place.

docs/algorithm.md explains it. From the bottom up:

- `records`, `program`: the arrays, and how a network fills them;
- `trail`, `bodies`, `relaxation`: the quadratic program, and undoing changes to it;
- `pairs`, `conflicts`: what its solution still breaks, and the ways to mend each fault;
- `nodes`, `branching`, `search`: the tree;
- `searcher`, `engine`: the Python that runs searches side by side.
"""
