import ast
import importlib.util
import sys
from pathlib import Path

import pytest

SCRIPT = Path(__file__).parents[2] / "packaging" / "bootstrap.py"
on_linux = pytest.mark.skipif(not sys.platform.startswith("linux"), reason="only Linux can lack a display")


@pytest.fixture
def bootstrap():
    spec = importlib.util.spec_from_file_location("bootstrap", SCRIPT)
    spec.loader.exec_module(module := importlib.util.module_from_spec(spec))
    return module


def test_it_imports_the_standard_library_alone():
    nodes = list(ast.walk(ast.parse(SCRIPT.read_text("utf-8"))))
    names = [alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names]
    names += [node.module for node in nodes if isinstance(node, ast.ImportFrom)]
    assert {name.partition(".")[0] for name in names} <= sys.stdlib_module_names


@pytest.fixture
def lacking(bootstrap, monkeypatch):
    monkeypatch.setattr(bootstrap, "can_load", lambda library: library != "libxcb-cursor.so.0")
    monkeypatch.setattr(bootstrap, "has_fonts", lambda: False)
    return bootstrap


def test_without_root_it_names_what_is_missing(lacking, monkeypatch):
    monkeypatch.setattr(lacking, "can_install_packages", lambda: False)
    with pytest.raises(SystemExit, match="apt-get install libxcb-cursor0 fonts-dejavu-core"):
        lacking.prepare_linux(needs_x11=True)


def test_as_root_it_installs_only_what_is_missing(lacking, monkeypatch):
    commands = []
    monkeypatch.setattr(lacking, "can_install_packages", lambda: True)
    monkeypatch.setattr(lacking, "call", lambda *command, **_: commands.append(command) or 0)
    lacking.prepare_linux(needs_x11=False)
    assert [word for word in commands[-1] if word[0] != "-"] == [
        "apt-get",
        "install",
        "libxcb-cursor0",
        "fonts-dejavu-core",
    ]


def test_one_failed_check_fails_the_run_and_the_rest_still_run(bootstrap, monkeypatch, capsys):
    monkeypatch.setattr(bootstrap, "call", lambda *command, **_: int("mypy" in command))
    assert bootstrap.test() == 1
    assert capsys.readouterr().out.splitlines()[-2:] == ["bootstrap: pytest", "bootstrap: failed: mypy"]


@on_linux
def test_with_no_display_it_writes_the_examples_report_and_says_where(
    bootstrap, monkeypatch, tmp_path, capfd
):
    for name in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setattr(bootstrap, "ROOT", tmp_path)
    monkeypatch.setattr(bootstrap, "program", lambda _: sys.executable)
    assert bootstrap.run(None) == 0
    report = tmp_path / "build" / "layered-slope.pdf"
    assert report.read_bytes().startswith(b"%PDF")
    assert str(report) in capfd.readouterr().out
