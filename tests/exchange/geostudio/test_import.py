import pytest

from geodesk.analyses.running import run_analysis
from geodesk.model.errors import InputError
from geodesk.model.section.actions import LineLoad, Pressure, Seismic
from tests.support.imports import account, areas, geostudio, imported, real, zipped


@pytest.fixture
def model(tmp_path):
    def read(text):
        (path := tmp_path / "model.gsz").write_bytes(zipped({"model.xml": text}))
        return imported(path)

    return read


def test_the_stored_factors_are_met_on_the_stored_surfaces():
    wall, bare = imported(real("Reinforcement with Anchors.gsz")), imported(real("40_bare_stability.gsz"))
    assert areas(wall) == {"New Material": 350}
    assert areas(bare) == pytest.approx({"sand": 0.58}, abs=0.005)
    for sheet, stored in zip(
        [*wall.sheets[:3], bare.sheets[0]], (1.2072, 1.2027, 1.2351, 1.3892), strict=True
    ):
        result = run_analysis(sheet, sheet.analyses[0])
        assert result["imported_factor"] == stored
        assert result["factor_of_safety"] == pytest.approx(stored, rel=0.005)
    assert "shear force" in wall.sheets[3].analyses[0].not_imported


def test_water_loads_and_earthquake(model):
    entry = """<Seismic Horizontal="0.1" Vertical=""/><Surcharges><Surcharge><ID>1</ID><Pressure>15</Pressure>
    <DataPoints><DataPoint>3</DataPoint><DataPoint>4</DataPoint></DataPoints></Surcharge></Surcharges>
    <LineLoadPoints><LineLoadPoint><ID>5</ID><LineLoad><Value>50</Value><Direction Trend="0" Plunge="90"/>
    </LineLoad></LineLoadPoint></LineLoadPoints>"""
    (sheet,) = model(geostudio(entry)).sheets
    assert sheet.water_line == ((0, 8), (50, 8))
    assert sheet.loads == (Pressure(from_x=35, to_x=45, pressure=15), LineLoad(x=40, force=50))
    assert sheet.seismic == Seismic(kh=0.1)
    assert not sheet.analyses[0].not_imported


def test_an_older_layout_gives_the_same_sheet(model):
    old = geostudio().replace("<Geometries><Geometry>", "<GeometryItems>")
    old = old.replace("</Geometry></Geometries>", "</GeometryItems>").replace(
        '"Regions-1" Entry', '"1" UsesID'
    )
    for new_tag, old_tag in (
        ("StabilityItem", "SlopeItem"),
        ("GeometryUses", "RegionUses"),
        ("cSurface", "cLine"),
    ):
        old = old.replace(new_tag, old_tag)
    assert model(old[: old.index("<WaterItems>")] + "</GSIData>").sheets == model(geostudio()).sheets


def test_feet_are_converted(model):
    outcome = model(geostudio(water=62.4))
    assert areas(outcome) == pytest.approx({"Clay": 800 * 0.3048**2})
    assert outcome.sheets[0].materials[0].unit_weight == pytest.approx(20 * 0.157087, rel=1e-5)


def test_what_cannot_be_held_is_named_and_follows_the_result(model):
    (sheet,) = model(geostudio("<Piles><Pile/></Piles>", option="SpatialFn")).sheets
    warning = str(run_analysis(sheet, sheet.analyses[0]).warning_lines[0])
    assert "Piles" in warning
    assert "SpatialFn" in warning
    outcome = model(geostudio(model="SHANSEP"))
    assert "SHANSEP" in account(outcome)
    assert outcome.sheets[0].materials[0].shortfall


def test_entities_and_huge_members_are_refused(model):
    with pytest.raises(InputError, match="entities"):
        model('<!DOCTYPE a [<!ENTITY b "c">]><GSIData>&b;</GSIData>')
    with pytest.raises(InputError, match="limit"):
        model(" " * 40_000_000)
