"""A script or a file that works with one release works with every later one. Never edit what is frozen."""

import json
import typing

import msgspec
import pytest

import geodesk
from geodesk.exchange.project.schema import project_schema
from geodesk.exchange.user.resources import MANUAL
from geodesk.model.project import Sheet
from tests.promises import interface

FROZEN = interface.frozen()
files = pytest.mark.parametrize("path", interface.FILES, ids=lambda path: path.stem)


@pytest.mark.parametrize("name", FROZEN["names"])
def test_a_public_name_keeps_its_arguments_and_demands_no_new_one(name):
    before, now = FROZEN["names"][name], interface.names()[name]
    assert {each.strip("!") for each in before} <= {each.strip("!") for each in now}
    assert {each for each in now if each.endswith("!")} <= set(before)


def test_every_public_name_is_frozen():
    assert set(geodesk.__all__) == FROZEN["names"].keys()


def test_every_command_keeps_its_flags():
    now = interface.commands()
    for command, flags in FROZEN["commands"].items():
        assert set(flags) <= set(now[command]), command


def assert_holds(saved, read, place=()):
    """Every value of the file is in the model, at the same place."""
    if isinstance(saved, dict):
        tag = read.__struct_config__.tag_field
        for key, value in saved.items():
            assert_holds(
                value, read.__struct_config__.tag if key == tag else getattr(read, key), (*place, key)
            )
    elif isinstance(saved, list):
        for index, pair in enumerate(zip(saved, read, strict=True)):
            assert_holds(*pair, (*place, index))
    else:
        assert msgspec.to_builtins(read) == saved, place


@files
def test_a_released_file_opens_whole_and_survives_a_save(path, tmp_path):
    saved, project = json.loads(path.read_text("utf-8")), geodesk.load(path)
    del saved["format"]
    assert_holds(saved, project)
    geodesk.save(project, tmp_path / path.name)
    assert geodesk.load(tmp_path / path.name) == project


@files
def test_a_released_file_gives_the_json_keys_that_it_gave(path):
    now = interface.json_keys(path)
    for analysis, keys in FROZEN[path.name].items():
        assert "message" not in keys
        assert set(keys) <= set(now[analysis]), analysis


def test_every_kind_of_sheet_and_analysis_has_a_frozen_file():
    sheets = [sheet for path in interface.FILES for sheet in geodesk.load(path).sheets]
    for kind in typing.get_args(Sheet):
        (analyses, _) = typing.get_args(typing.get_type_hints(kind)["analyses"])
        frozen = {type(each) for sheet in sheets if type(sheet) is kind for each in sheet.analyses}
        assert frozen == set(typing.get_args(analyses))


def test_the_json_schema_in_the_manual_is_the_models():
    assert json.loads((MANUAL / "geodesk.schema.json").read_text("utf-8")) == json.loads(
        json.dumps(project_schema())
    )
