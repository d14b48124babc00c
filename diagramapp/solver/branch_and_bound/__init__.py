"""The tree engine: branch and bound on conflicts, over a quadratic program that is solved in place.

docs/algorithm.md explains it. From the bottom up:

- `qp/`: the quadratic program of a node, its solver, and undoing changes to it;
- `conflicts/`: the rules that its solution still breaks, and the options that resolve each;
- `nodes`, `branching`, `additive_bound`, `guide`, `search`: the tree, as compiled kernels that work in a
  `state.SearchState`;
- `root`, `searcher`, `capacity`: the Python that fills that state and calls the kernels;
- `prover`, `lns`: the two kinds of `worker`, which `engine` runs side by side.
"""
