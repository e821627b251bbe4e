import json
import os
import re
import subprocess
import sys

import pytest

import geodesk
from geodesk.cli import verification
from geodesk.cli.main import main
from geodesk.exchange.user.resources import FIRST_EXAMPLE
from tests.support.files import BAD_FILES
from tests.support.slopes import project_of, uniform


def python(*arguments, **variables):
    headless = {
        k: v for k, v in os.environ.items() if k not in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    }
    return subprocess.run(
        [sys.executable, *map(str, arguments)], capture_output=True, env=headless | variables, timeout=120
    )


def test_json_is_one_document_with_the_fixed_keys():
    done = python("-m", "geodesk", "run", FIRST_EXAMPLE, "--json")
    assert (done.returncode, done.stderr) == (0, b"")
    (sheet,) = json.loads(done.stdout)["sheets"]
    (analysis,) = sheet["analyses"]
    assert sheet["name"] == "Km 4+200"
    assert analysis.keys() >= {
        "name",
        "status",
        "factor_of_safety",
        "surfaces_tried",
        "seconds",
        "surface",
        "warnings",
    }
    assert analysis["surface"].keys() == {"points"}
    assert (analysis["verdict"], analysis["passes"]) == ("passes", True)
    scripted = geodesk.run(geodesk.load(FIRST_EXAMPLE)).sheets[0].analyses[0].as_dict()
    assert analysis | {"seconds": 0} == scripted | {"seconds": 0}


def test_scripting_imports_no_qt(tmp_path):
    script = (
        "import sys, geodesk; project = geodesk.load(sys.argv[1]); assert 'numba' not in sys.modules;"
        "geodesk.run(project); geodesk.save(project, sys.argv[2]);"
        "print([name for name in sys.modules if name.startswith(('PySide', 'pyqtgraph', 'shiboken'))])"
    )
    assert python("-c", script, FIRST_EXAMPLE, tmp_path / "copy").stdout.strip() == b"[]"


def test_a_console_without_greek_still_gets_its_lines(tmp_path):
    geodesk.save(project_of(geodesk.Section(name="Откос φ")), tmp_path / "slope")
    done = python("-m", "geodesk", "run", tmp_path / "slope", PYTHONIOENCODING="ascii")
    assert (done.returncode, done.stderr) == (1, b"")
    assert b"Nothing is drawn" in done.stdout


@pytest.mark.parametrize(("name", "signature"), [("report.pdf", b"%PDF"), ("picture.PNG", b"\x89PNG")])
def test_a_report_needs_no_display(name, signature, tmp_path):
    done = python("-m", "geodesk", "report", FIRST_EXAMPLE, "-o", tmp_path / name)
    assert done.returncode == 0
    assert (tmp_path / name).read_bytes().startswith(signature)


def test_plain_output_gives_the_verdict(capsys):
    assert main(["run", str(FIRST_EXAMPLE)]) == 0
    found = geodesk.run(geodesk.load(FIRST_EXAMPLE)).sheets[0].analyses[0]["factor_of_safety"]
    assert f"{found:.3f} by Spencer; 1.500 required. Passes." in capsys.readouterr().out


@pytest.mark.usefixtures("qapp")
def test_no_answer_is_status_1_and_the_report_is_still_written(tmp_path, capsys):
    geodesk.save(project_of(uniform(((0, 0), (9, 0), (9, 3), (0, 3)))), path := tmp_path / "level")
    assert main(["run", str(path), "--json"]) == 1
    assert json.loads(capsys.readouterr().out)["sheets"][0]["analyses"][0]["status"] == "failed"
    assert main(["report", str(path), "-o", str(tmp_path / "out.pdf")]) == 1
    assert "nothing drives" in capsys.readouterr().err
    assert (tmp_path / "out.pdf").exists()


@pytest.mark.parametrize("name", BAD_FILES)
def test_a_bad_file_is_status_2_and_one_line(name, tmp_path, capsys):
    content, place, cause = BAD_FILES[name]
    (tmp_path / "bad").write_bytes(content)
    assert main(["run", str(tmp_path / "bad"), "--json"]) == 2
    out, err = capsys.readouterr()
    assert (out, err.count("\n")) == ("", 1)
    assert place in err
    assert cause in err


@pytest.mark.usefixtures("qapp")
@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["run"], "FILE"),
        (["run", "absent.geodesk"], "absent.geodesk: cannot be read"),
        (["run", "{example}", "--jsn"], "--jsn"),
        (["report", "{example}", "-o", "{folder}/out.docx"], ".pdf or .png"),
        (["report", "{example}", "-o", "{folder}/absent/out.pdf"], "cannot be written"),
        (["report", "{example}", "-o", "{folder}/out.png", "--analysis", "x"], "choose from: Long term"),
    ],
)
def test_bad_arguments_are_status_2_and_one_line(arguments, words, tmp_path, capsys):
    assert main([word.format(example=FIRST_EXAMPLE, folder=tmp_path) for word in arguments]) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert words in line


def test_verify_prints_published_against_computed_with_the_source(capsys):
    assert main(["verify", "acads-3b", "layers-in-series"]) == 0
    printed = capsys.readouterr().out
    assert "Giam and Donald 1989" in printed
    assert re.search(r"ok +spencer +factor_of_safety +published 1.277 +computed 1.27", printed)
    assert "7 of 7" in printed


def test_verify_fails_on_a_figure_out_of_bounds_or_with_no_answer(tmp_path, monkeypatch, capsys):
    check = {"analysis": "check", "key": "factor_of_safety", "published": 9, "min": 8, "max": 10}
    for name, section in (("wrong", uniform()), ("level", uniform(((0, 0), (9, 0), (9, 3), (0, 3))))):
        geodesk.save(project_of(section), tmp_path / f"{name}.geodesk")
        (tmp_path / f"{name}.expected.json").write_text(
            json.dumps({"source": "-", "checks": [check]}), "utf-8"
        )
    monkeypatch.setattr(verification, "CASES", tmp_path)
    assert main(["verify", "--json"]) == 1
    level, wrong = json.loads(capsys.readouterr().out)["checks"]
    assert (level["passes"], level["computed"], wrong["passes"]) == (False, None, False)
    assert main(["verify", "wronk"]) == 2
    assert "did you mean “wrong”" in capsys.readouterr().err
