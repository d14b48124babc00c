from typing import NamedTuple

import numba
import numpy as np
import pytest

from diagramapp.jit import by_reference, cache
from diagramapp.jit.compiled import kernel, step
from diagramapp.jit.fingerprint import fingerprint

SOURCE = '''
LIMIT, size = 1, 5
TABLE = np.array([3, 4])

@step
def capped(value):
    """At most the limit."""
    return min(value, LIMIT) + TABLE[0] * TABLE.size // 2

@kernel
def outer(value):
    return capped(value) * 2
'''


def outer(source=SOURCE):
    """A kernel as a new process would find it."""
    names = {"__name__": __name__, "np": np, "step": step, "kernel": kernel}
    exec(source, names)
    return names["outer"]


def comes_from_the_cache():
    function = outer()
    assert function(7) == 8
    return bool(function.stats.cache_hits)


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "kernels"))
    return tmp_path / "kernels"


@pytest.mark.parametrize(
    ("old", "new", "compiles_again"),
    [
        ("* 2", "* 3", True),
        ("min(", "max(", True),
        ("= 1, 5", "= 2, 5", True),
        ("[3, 4]", "[4, 4]", True),
        ("= 1, 5", "= 1, 6", False),
        ("At most the limit.", "No more than the limit.", False),
        ("@kernel", "# A comment.\n@kernel", False),
    ],
)
def test_the_fingerprint_follows_all_that_a_kernel_is_made_of(old, new, compiles_again):
    before, after = (fingerprint(outer(text).py_func, ()) for text in (SOURCE, SOURCE.replace(old, new)))
    assert (before != after) == compiles_again


@pytest.mark.parametrize("passed", [lambda kind: kind, by_reference._Reference], ids=["value", "reference"])
def test_the_fingerprint_follows_the_order_of_a_tuples_fields(passed):
    pairs = (NamedTuple("Pair", [(name, int) for name in names])(1, 2) for names in ("ab", "ba"))
    assert len({fingerprint(outer().py_func, [passed(numba.typeof(pair))]) for pair in pairs}) == 2


@pytest.mark.parametrize(
    "damage", [lambda data: b"", lambda data: data[:900], lambda data: data[:900] + b"xx" + data[902:]]
)
def test_a_damaged_file_is_compiled_again_and_replaced(folder, damage):
    assert [comes_from_the_cache(), comes_from_the_cache()] == [False, True]
    [file] = folder.iterdir()
    file.write_bytes(damage(file.read_bytes()))
    assert [comes_from_the_cache(), comes_from_the_cache()] == [False, True]


def test_a_cache_that_cannot_be_written_is_done_without(folder):
    folder.write_text("a file in the folder's place")
    assert [comes_from_the_cache(), comes_from_the_cache()] == [False, False]


def test_a_user_without_a_home_needs_no_cache(monkeypatch):
    def no_home(*_, **__):
        raise RuntimeError("Could not determine home directory.")

    monkeypatch.delenv("NUMBA_CACHE_DIR", raising=False)
    monkeypatch.setattr(cache, "user_cache_path", no_home)
    assert not comes_from_the_cache()
