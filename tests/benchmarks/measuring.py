"""What the benchmarks share: a process of their own, its peak memory, and Markdown tables."""

import multiprocessing
import sys
from concurrent.futures import ProcessPoolExecutor


def in_new_process(function, *arguments):
    """So that no cache is warm, and the peak of memory is this work's."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(function, *arguments).result()


def peak_megabytes():
    if sys.platform == "win32":
        return float("nan")
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


def heading(caption, columns):
    print(f"\n{caption}\n")
    row(*columns.split(" | "))
    row("---", *["--:"] * columns.count(" | "))


def row(*cells):
    print("|", " | ".join(f"{c:z,.1f}" if isinstance(c, float) else str(c) for c in cells), "|", flush=True)
