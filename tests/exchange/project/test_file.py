import hashlib
import json
import os

import numpy as np
import pytest
from msgspec.structs import replace

import geodesk
from geodesk.exchange.project.file import fingerprint
from geodesk.exchange.user.resources import FIRST_EXAMPLE, RESOURCES
from tests.support.files import BAD_FILES, GOOD
from tests.support.slopes import SLOPE, factor, project_of, uniform


def holds(saved, original):
    """Whether all that a saved file says was said by the original."""
    if isinstance(saved, dict):
        return all(holds(value, original[key]) for key, value in saved.items())
    if isinstance(saved, list):
        return len(saved) == len(original) and all(map(holds, saved, original))
    return saved == original


@pytest.mark.parametrize("path", sorted(RESOURCES.rglob("*.geodesk")), ids=lambda path: path.stem)
def test_every_shipped_file_is_saved_whole(path, tmp_path):
    project = geodesk.load(path)
    geodesk.save(project, copy := tmp_path / "copy.geodesk")
    assert geodesk.load(copy) == project
    assert holds(json.loads(copy.read_bytes()), json.loads(path.read_bytes()))
    assert fingerprint(project) == hashlib.sha256(copy.read_bytes()).hexdigest()


def test_saving_changes_no_byte_of_a_saved_file(tmp_path):
    geodesk.save(geodesk.load(FIRST_EXAMPLE), tmp_path / "copy.geodesk")
    assert (tmp_path / "copy.geodesk").read_bytes() == FIRST_EXAMPLE.read_bytes()


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_a_file_as_windows_editors_save_it_reads_the_same(encoding, tmp_path):
    text = GOOD.read_text("utf-8").replace("Soil 1", "Суглинок")
    (tmp_path / "clean").write_bytes(text.encode())
    (tmp_path / "other").write_bytes(text.replace("\n", "\r\n").encode(encoding))
    assert geodesk.load(tmp_path / "other") == geodesk.load(tmp_path / "clean")


@pytest.mark.parametrize("name", BAD_FILES)
def test_a_bad_file_is_refused_in_one_line_with_the_place_and_the_cause(name, tmp_path):
    content, place, cause = BAD_FILES[name]
    (tmp_path / "bad.geodesk").write_bytes(content)
    with pytest.raises(geodesk.InputError) as caught:
        geodesk.load(tmp_path / "bad.geodesk")
    (line,) = str(caught.value).removeprefix(str(tmp_path)).splitlines()
    assert "bad.geodesk" in line
    assert place in line
    assert cause in line


def test_a_file_cut_at_any_byte_is_called_truncated(tmp_path):
    content = GOOD.read_text("utf-8").replace("Soil 1", "Суглинок").encode().rstrip()
    for length in range(4, len(content), 3):
        (tmp_path / "cut").write_bytes(content[:length])
        with pytest.raises(geodesk.InputError, match=r"line \d+, column \d+: the file is truncated"):
            geodesk.load(tmp_path / "cut")


def test_a_file_past_the_size_limit_is_refused(tmp_path):
    (tmp_path / "huge").write_bytes(b" " * (21 * 2**20))
    with pytest.raises(geodesk.InputError, match="limit of 20 MB"):
        geodesk.load(tmp_path / "huge")


def test_a_full_disk_leaves_the_old_file_whole(tmp_path, monkeypatch):
    path = tmp_path / "slope.geodesk"
    path.write_bytes(b"old")

    def full(_descriptor):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(geodesk.InputError, match="No space left"):
        geodesk.save(project_of(uniform()), path)
    assert [(file.name, file.read_bytes()) for file in tmp_path.iterdir()] == [("slope.geodesk", b"old")]


def test_a_script_is_held_to_the_rules_of_a_file(tmp_path):
    bad = project_of(uniform(friction_angle=95))
    for use in (geodesk.run, lambda project: geodesk.save(project, tmp_path / "bad")):
        with pytest.raises(geodesk.InputError, match="friction_angle"):
            use(bad)
    assert not list(tmp_path.iterdir())


def test_a_script_may_use_lists_and_arrays():
    section = uniform(np.array(SLOPE), cohesion=np.float64(10))
    assert factor(replace(section, regions=list(section.regions))) == factor(uniform())
