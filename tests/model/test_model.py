import pytest

from geodesk.model.edits import section as edits
from geodesk.model.quantities import LENGTH, RATIO
from geodesk.model.verdicts import Check
from tests.support.slopes import uniform


def test_regions_follow_a_soil_that_is_renamed_or_deleted():
    renamed = edits.with_value(uniform(), ("materials", 0, "name"), "Till")
    assert (renamed.materials[0].name, renamed.regions[0].material) == ("Till", "Till")
    assert edits.without(renamed, ("materials", 0)).regions[0].material is None


def test_a_new_soil_takes_a_name_that_is_free():
    section = edits.with_new_material(edits.with_new_material(uniform()))
    section = edits.with_new_material(edits.without(section, ("materials", 1)))
    assert [material.name for material in section.materials] == ["Clay", "Soil 2", "Soil 1"]


@pytest.mark.parametrize(
    ("found", "shown", "passes"), [(1.4996, "1.4996", False), (1.5, "1.500", True), (1.2, "1.200", False)]
)
def test_rounding_never_hides_a_shortfall(found, shown, passes):
    check = Check("F", 1.5, found, RATIO)
    assert (str(check.provided), check.passes) == (shown, passes)


@pytest.mark.parametrize("text", ["", "nan", "inf", "1,2,3", "12 m"])
def test_only_a_finite_number_is_read_from_a_field(text):
    with pytest.raises(ValueError, match="is not a number"):
        LENGTH.parse(text)
