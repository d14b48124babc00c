import importlib
import sys
from pathlib import Path

import pytest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux needs system packages")


@pytest.fixture
def system(monkeypatch, tmp_path):
    """A system with no fonts, no sudo and no library for a window's cursor, whose apt-get keeps a log."""
    monkeypatch.syspath_prepend(Path(__file__).parents[2] / "packaging")
    module = importlib.import_module("system_setup")
    (tmp_path / "apt-get").write_text(f'#!/bin/sh\necho "$@" >> "{tmp_path}/log"\n')
    (tmp_path / "apt-get").chmod(0o755)
    (tmp_path / "env").symlink_to("/usr/bin/env")
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setattr("diagramapp.system_packages._loads", lambda library: "xcb-cursor" not in library)
    return module


def test_root_installs_what_is_missing(system, monkeypatch, tmp_path):
    monkeypatch.setattr("os.geteuid", lambda: 0)
    system.provide(system.missing(window=True))
    assert (tmp_path / "log").read_text().split()[-3:] == [
        "fonts-dejavu-core",
        "fonts-noto-cjk",
        "libxcb-cursor0",
    ]


def test_anyone_else_is_given_the_command(system, monkeypatch, tmp_path, capsys):
    monkeypatch.setattr("os.geteuid", lambda: 1000)
    with pytest.raises(SystemExit):
        system.provide(system.missing(window=True))
    assert "sudo apt-get install -y --no-install-recommends fontconfig" in capsys.readouterr().err
    assert not (tmp_path / "log").exists()


def test_a_missing_font_does_not_stop_the_program(system, monkeypatch, capsys):
    monkeypatch.setattr("os.geteuid", lambda: 1000)
    system.provide(system.missing(window=False))
    assert "fonts-noto-cjk" in capsys.readouterr().err
