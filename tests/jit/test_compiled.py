import pytest

from diagramapp.jit import compiled

SOURCES = {
    "kernel": "from diagramapp.jit.compiled import kernel\nfrom diagramapp.steps import push\n",
    "steps": "from diagramapp.jit.compiled import step\nfrom diagramapp.constants import LIMIT\n",
    "constants": "from diagramapp.words import tr\nLIMIT = 1\n",
    "words": "",
}


@pytest.mark.parametrize(
    ("edited", "compiles_again"), [("kernel", True), ("steps", True), ("constants", True), ("words", False)]
)
def test_the_cache_follows_all_that_a_kernel_is_made_of(tmp_path, monkeypatch, edited, compiles_again):
    monkeypatch.setattr(compiled, "_PACKAGE", tmp_path)
    for name, text in SOURCES.items():
        (tmp_path / f"{name}.py").write_text(text)
    folder_for = compiled._cache_folder.__wrapped__
    before = folder_for(tmp_path / "kernel.py")
    (tmp_path / f"{edited}.py").write_text(SOURCES[edited] + "LIMIT = 2\n")
    assert (folder_for(tmp_path / "kernel.py") != before) == compiles_again
