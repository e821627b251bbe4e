import re

import numpy as np
import pytest
from pytest import approx

from geodesk.exchange.records.file import read_record
from geodesk.model.errors import InputError
from tests.support.bearing import published_path

VALUES = (0.0, 0.125, -0.25, 0.0625)
CSV = "time (s),acc (g)\n0,0\n0.02,0.125\n0.04,-0.25\n0.06,0.0625\n"
PEER = "PEER\nTown, 1/2/03, 090\nACCELERATION IN UNITS OF G\n{}\n .0 .125E+00 -.25\n .625E-01\n"
COLUMN = "0\n0.125\n-0.25\n0.0625\n"


@pytest.fixture
def read(tmp_path):
    def read(content):
        (tmp_path / "quake.txt").write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_record(tmp_path / "quake.txt")

    return read


@pytest.mark.parametrize(
    ("name", "missing", "step", "count", "peak", "time"),
    [
        ("elcentro_NS_full.dat", ("unit",), 0.02, 2688, 0.34874, 2.12),
        ("RSN6_IMPVALL.I_I-ELC180-hor1.AT2", (), 0.01, 5372, -0.28080, 2.18),
        ("NIS090.AT2", (), 0.01, 4096, -0.50275, 7.09),
        ("elcentro_chopra.csv", (), 0.02, 1560, -0.31882, 2.04),
        ("el_centro.th", ("step", "unit"), 0.02, 1560, -0.31882, 2.02),
        ("Kobe_1995_TAK-090.csv", (), 0.01, 4015, 0.61552, 2.71),
    ],
)
def test_published_files(name, missing, step, count, peak, time):
    found = read_record(published_path(name))
    record = found.record(**{key: {"step": step, "unit": "g"}[key] for key in missing})
    at = np.abs(record.accelerations).argmax()
    assert (found.missing, record.step, len(record.accelerations)) == (missing, step, count)
    assert (record.accelerations[at] / 9.81, at * step) == approx((peak, time), abs=6e-6)


@pytest.mark.parametrize(
    "content",
    [
        CSV,
        CSV.encode("utf-8-sig"),
        CSV.encode("utf-16"),
        ("Землетрясение\n" + CSV).encode("cp1251"),
        CSV.replace("\n", "\r"),
        CSV.replace("\n", ",,\r\n\r\n"),
        CSV.replace(",", ";").replace(".", ","),
        CSV.replace(",", "\t").replace(".", ",").replace("-", "−"),
        CSV.replace(",", ", ") + "# that is all\n*** End of data ***\n",
        re.sub(r"[^,\n]+", r'"\g<0>"', CSV),
        re.sub(r"[^,\n]+", lambda cell: '"{}"'.format(cell[0].replace(".", ",")), CSV),
        "time,acc (g),Remarks\n0,0,checked\n0.02,0.125\n0.04,-0.25,peak\n0.06,0.0625,\n",
        "# Time (s)  Vel (m/s)  Acc (g)\n0 9 0\n0.02 9 0.125\n0.04 9 -0.25\n0.06 9 0.0625\n",
        re.sub(r"[^,\n]+", r'"\g<0>"', "# " + CSV),
        "t [ms],acc [g]\n0,0\n20,0.125\n40,-0.25\n60,0.0625\n",
        "vel (cm/s2),acc (g),time\n9,0,5\n9,0.125,5.02\n9,-0.25,5.04\n9,0.0625,5.06\n",
        "Время, с;Ускорение, доли g\n0;0\n0,02;0,125\n0,04;-0,25\n0,06;0,0625\n".encode("cp1251"),
        "Время, мс;Скорость, см/с;Ускорение, g\n0;9;0\n20;9;0,125\n40;9;-0,25\n60;9;0,0625\n",
        "# Шаг = 0,02 с; ускорения в долях g\n" + COLUMN,
        PEER.format("NPTS=    4, DT=   .0200 SEC,"),
        PEER.format("4    0.0200    NPTS, DT"),
        PEER.format("NPTS= 4, DT= .02").replace("E+00 -", "D+00-"),
        "# NPTS = 4, DT = 0.02\n" + CSV,
        "# dt = 0.02 s, units: g\n" + COLUMN.replace(".", ","),
    ],
)
def test_every_spelling_reads_the_same(read, content):
    found = read(content)
    assert (found.values, found.step, found.unit) == (VALUES, 0.02, "g")


@pytest.mark.parametrize(
    ("heading", "unit"),
    [
        ("Acceleration (m/s²)", "m/s2"),
        ("accel, cm/sec/sec", "cm/s2"),
        ("Acc [gal]", "cm/s2"),
        ("a in mm/s^2", "mm/s2"),
        ("acc (in/s2)", "in/s2"),
        ("acc_g", "g"),
        ("PGA = 245 cm/s2\nacc (g)", "g"),
        ("PGA = 245 cm/s2", None),
        ("Peak acceleration (g): 0.25", None),
        ("Station G, Galway", None),
        ("acc (g) or (m/s2)", None),
        ("ACCELERATION IN UNITS OF G/10", None),
        ("acc (0.01 cm/s2)", None),
        ("acc (mg)", None),
        ("acc (µm/s2)", None),
        ("acc, m/s2 × 10-2", None),
        ("Ускорение, см/с²", "cm/s2"),
        ("Ускорение, м/сек2", "m/s2"),
        ("Ускорение, мкм/с2", None),
        ("Пиковое ускорение 245 см/с2", None),
    ],
)
def test_a_unit_is_taken_only_where_it_is_stated(read, heading, unit):
    assert read(f"{heading}\n{COLUMN}").unit == unit


def test_what_a_file_omits_must_be_given(read):
    found = read(COLUMN)
    assert found.missing == ("step", "unit")
    for given, wanted in (({"unit": "g"}, "time step"), ({"step": 0.02}, "unit")):
        with pytest.raises(InputError, match=wanted):
            found.record(**given)
    record = found.record(0.005, "cm/s2")
    assert (record.name, record.step, record.accelerations) == (
        "quake",
        0.005,
        (0, 0.00125, -0.0025, 0.000625),
    )


def test_gals_taken_for_g_are_refused(read):
    with pytest.raises(InputError, match=r"line 2: .*check the unit"):
        read("3\n-340\n12\n").record(0.02, "g")


def test_times_printed_with_few_digits_are_even(read):
    assert read("".join(f"{n / 256:.3f} {n % 7}\n" for n in range(2000))).step == approx(1 / 256, rel=1e-4)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "line 1: the file is empty"),
        ("time,acc\n", "line 1: the file ends with no row"),
        ("t,a\n0,0\n0.02,0.0\n0.04,0\n", "line 2: every acceleration from here to line 4 is zero"),
        (CSV + "0.1,0.3\n0.12,0\n", "line 6: the time steps are uneven"),
        (CSV + "0.06,0.0625\n", "line 6: the time steps are uneven"),
        ("".join(f"{n / 50} 1\n" for n in range(900) if n != 700), "line 701: the time steps are uneven"),
        (PEER.format("NPTS= 5, DT= .02"), "line 4: states 5 points, but there are 4"),
        (PEER.format("3 0.02 NPTS, DT"), "line 4: states 3 points, but there are 4"),
        (PEER.format("NPTS= 4, DT= 0"), "line 4: the time step is 0"),
        (
            PEER.format("NPTS= 4, DT= .02").replace("ACCELERATION", "VELOCITY").replace(" G", " CM/S"),
            "line 3: this",
        ),
        ("dt = 0.01\n" + CSV, "line 1: states a step"),
        (CSV.replace("-0.25", "O.25"), "line 4: “O.25” is not a number"),
        (CSV.replace("\n0,0", "\n0,n/a"), "line 2: “n/a” is not a number"),
        ("NaN\n" + COLUMN, "line 1: “NaN” is not a number"),
        (COLUMN + "#DIV/0!\n", "line 5: “#DIV/0!” is not a number"),
        (COLUMN + "1e999\n", "line 5: “1e999” is not a number"),
        (CSV.replace("-0.25", ""), "line 4: the number of values is 1 here, and 2 on line 2"),
        ("0 1 2\n0.02 1 2\n", "line 1: has 3 columns"),
        ("1,5\n2,7\n3,2\n", "line 2: the time step is 1"),
        ("".join(f"{n / 50}\n" for n in range(99)), "line 1: the values only rise"),
        (CSV.replace("\n0,0", "\nabout 0,0"), "line 2: “about 0” is not a number"),
        ("0.5\n", "line 1: a record needs more"),
        ("1\n" * 200_001, "line 200001: the record goes on past the limit"),
        (b"PK\x03\x04\x14\0\0\0", "line 1: is not text"),
    ],
    ids=lambda value: repr(value[:24]),
)
def test_a_fault_is_named_with_its_line(read, content, message):
    with pytest.raises(InputError, match=re.escape("quake.txt: " + message)):
        read(content)
