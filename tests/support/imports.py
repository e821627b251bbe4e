"""Files to import, made on the spot, and what an import of one holds."""

import io
import itertools
import math
import zipfile
from collections import Counter
from pathlib import Path

import ezdxf
import pytest
import shapely

from geodesk.exchange.common.choices import Choices
from geodesk.exchange.importer import read_source

SLOPE = [(0, 0), (50, 0), (50, 20), (30, 20), (10, 10), (0, 10)]  # 800 m², of which 250 lie below y = 5


def real(name):
    path = Path(__file__).parents[3] / "shared" / "inputs" / "sections" / name
    if not path.exists():
        pytest.skip("other people's files are not here")
    return path


def imported(path, **choices):
    return read_source(path, choices.get("encoding")).build(Choices(**choices))


def areas(outcome):
    found = Counter()
    for region in outcome.sheets[0].regions:
        found[region.material] += shapely.Polygon(region.outline).area
    return dict(found)


def account(outcome):
    return "\n".join(str(line) for _, lines in outcome.account for line in lines)


def drawn(path, draw, version="R2010", units=6, fmt="asc"):
    document = ezdxf.new(version)
    if version != "R12":
        document.units = units
    draw(document.modelspace())
    document.saveas(path, fmt=fmt)
    return path


def loose(space, points, layer="0"):
    for start, end in itertools.pairwise(points):
        space.add_line(start, end, dxfattribs={"layer": layer})


def strata(space, segments):
    """Ten wavy lines of separate LINEs between two sides: nine layers, 1000 m wide and 5 m thick."""
    count = segments // 10
    for layer in range(10):
        xs = [1000 * step / count for step in range(count + 1)]
        loose(space, [(x, 5 * layer + math.sin(x * math.pi / 50)) for x in xs], f"Stratum {9 - layer}")
    for x in (0, 1000):
        loose(space, [(x, 0), (x, 45)])


def zipped(members):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in members.items():
            archive.writestr(name, text)
    return content.getvalue()


def geostudio(entry="", option="PiezoSurface", model="MohrCoulomb", water=9.807):
    """The model of SLOPE, with a water line at y = 8 and data points 3 to 6 to hang loads on."""
    points = "".join(f'<Point ID="{n}" X="{x}" Y="{y}"/>' for n, (x, y) in enumerate(SLOPE, start=1))
    data = [(0, 8), (50, 8), (35, 21), (45, 21), (40, 20), (20, 15)]
    data = "".join(f'<DataPoint Number="{n}" X="{x}" Y="{y}"/>' for n, (x, y) in enumerate(data, start=1))
    return f"""<GSIData><Analyses><Analysis><ID>1</ID><Name>Wet</Name><Kind>SLOPE/W</Kind>
    <Method>Bishop</Method></Analysis></Analyses>
    <Contexts><Context><AnalysisID>1</AnalysisID><GeometryUsesMaterials>
    <GeometryUsesMaterial ID="Regions-1" Entry="7"/></GeometryUsesMaterials></Context></Contexts>
    <Geometries><Geometry><Points>{points}</Points>
    <Regions><Region><ID>1</ID><PointIDs>1,2,3,4,5,6</PointIDs></Region></Regions></Geometry></Geometries>
    <Materials><Material><ID>7</ID><Name>Clay</Name><SlopeModel>{model}</SlopeModel><StressStrain>
    <UnitWeight>20</UnitWeight><CohesionPrime>5</CohesionPrime><PhiPrime>25</PhiPrime></StressStrain>
    </Material></Materials>
    <StabilityItems><StabilityItem><AnalysisID>1</AnalysisID><Entry><DataPoints>{data}</DataPoints>
    <PiezometricSurfaces><PiezometricSurface><ID>1</ID><DataPoints><DataPoint>1</DataPoint>
    <DataPoint>2</DataPoint></DataPoints></PiezometricSurface></PiezometricSurfaces>
    <MaterialUsesPiezs><MaterialUsesPiez ID="7" UsesID="1"/></MaterialUsesPiezs>{entry}
    </Entry></StabilityItem></StabilityItems>
    <WaterItems><WaterItem><AnalysisID>1</AnalysisID><Entry><UnitWaterWeight>{water}</UnitWaterWeight>
    <ResultInputInfo><Option>{option}</Option></ResultInputInfo></Entry></WaterItem></WaterItems></GSIData>"""


LOGS = """Borehole,Chainage (m),Ground level,From,To,Soil,Water depth
BH1,0,20,0,4,Sand,3
BH1,0,20,4,6,Peat,3
BH1,0,20,6,20,Clay,3
BH2,40,16,0,4,Sand,1.5
BH2,40,16,4,16,Clay,1.5
"""
SOILS = "Name,Unit weight (kN/m3),c' (kPa),phi (deg)\nSand,19,0,33.5\nClay,18.5,12,22\n"
