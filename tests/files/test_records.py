import numpy as np
import pytest
from support.needs import RECORDS, needs_records

import infillkit as ik
from infillkit.files.records import parse_record

VALUES = np.round(0.2 * np.sin(np.arange(20)), 4)  # g, every 0.02 s


def rows(form, factor=1.0):
    return "".join(
        form.format(t=0.02 * n, a=factor * it, n=n) + "\n" for n, it in enumerate(VALUES)
    )


def peer(sizes, kind="ACCELERATION TIME SERIES IN UNITS OF G"):
    return f"PEER\nA place\n{kind}\n{sizes}\n" + "".join(f"{it: .4E}" for it in VALUES)


@needs_records
@pytest.mark.parametrize(
    ("name", "points", "step", "peak"),
    [
        ("anaheim-360.AT2", 16396, 0.005, 0.1598),
        ("corralitos-000.AT2", 7997, 0.005, 0.6447),
        ("el-centro-180.AT2", 5372, 0.01, 0.2808),
        ("kobe-old-header.AT2", 4096, 0.01, 0.5027),
        ("esm-ars1.ASC", 19128, 0.005, 0.300022 / 980.665),
        ("el-centro.csv", 1560, 0.02, 0.3188),
    ],
)
def test_real_files(name, points, step, peak):
    found = ik.load_record(RECORDS / name)
    assert (len(found.accelerations), found.step, found.pga) == pytest.approx(
        (points, step, peak), rel=4e-4
    )


@pytest.mark.parametrize(
    ("text", "options"),
    [
        (peer("NPTS=  20, DT=  .0200 SEC"), {}),
        (peer("20   0.02  NPTS, DT"), {"unit": "m/s2"}),  # the file's own unit holds
        ("SAMPLING_INTERVAL_S: 0.02\nNDATA: 20\nUNITS: cm/s^2\n" + rows("{a}", 980.665), {}),
        ("time (s),acc (m/s²)\n" + rows("{t:.2f},{a}", 9.80665), {}),
        ("t;a [gal]\r\n" + rows("{t:.2f};{a:.5f}\r", 980.665).replace(".", ","), {}),
        ('"Time [ms]"\t"Accel [g]"\n' + rows("{t}\t{a}").replace("\t", "e3\t"), {}),
        ("t,a\uff08g\uff09\n" + rows("{t:.2f},{a}"), {}),
        ("# dt = 0.02\n# units: g\n" + rows("{a}"), {}),
        ("name\n20 0.02\n" + rows("{a}"), {"unit": "G"}),
        (rows("{a:.4f}").replace(".", ","), {"unit": "g", "step": "0.02"}),
        (rows("{n} {a}", 386.0886), {"unit": "in/s^2", "step": 0.02}),
    ],
)
def test_forms_that_people_save(text, options):
    found = parse_record(text.encode(), "a.txt", **options)
    assert found.step == pytest.approx(0.02) and found.accelerations == pytest.approx(
        VALUES, abs=1e-6
    )


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (rows("{t:.2f} {a}"), "unit: is not stated"),
        ("acc (g)\n" + rows("{a}"), "step: is not stated"),
        ("acc (g)\n" + rows("{n} {a}"), "step: is not stated"),
        ("t, acc (g)\n" + rows("{t:.2f},{a}", 981), "check the unit"),
        ("t, acc (g)\n" + rows("{t:.2f},{a}").replace("0.10,", "0.15,"), "even steps"),
        ("t, acc (g)\n" + rows("{t:.2f},{a},{a}"), "one component"),
        ("t, acc (g)\n" + rows("{t:.2f},{a}").replace("0.20,", "oops,"), "line 12"),
        ("dt=0.02 (g)\n" + rows("{a}") + "nan\n", "no numbers"),
        ("t, acc (g)\n" + rows("{t:.2f},{a}") + "inf,0\n", "no numbers"),
        ("dt=0.02 (g)\n" + rows("{a}") + "#DIV/0!\n" + rows("{a}"), "line 22"),
        ("dt=0.02 (g)\nn/a\n" + rows("{a}"), "line 2"),
        (peer("NPTS= 25, DT= .02"), "header says 25"),
        (peer("NPTS= 20, DT= .02", "VELOCITY TIME SERIES IN UNITS OF CM/S"), "no accelerations"),
        ("", "is no record"),
    ],
)
def test_nothing_is_guessed(text, words):
    with pytest.raises(ik.InputError, match=words):
        parse_record(text.encode(), "a.txt")


@pytest.mark.parametrize("spoilt", ["0.00,#DIV/0!", "0.00,about 0.1", "n/a,0.0"])
def test_a_spoilt_first_row_is_not_dropped_without_a_word(spoilt):
    text = "t,acc (g)\n" + rows("{t:.2f},{a}").replace("0.00,0.0", spoilt, 1)
    with pytest.warns(UserWarning, match="line 2 and all before it were read as a header"):
        assert len(parse_record(text.encode(), "a.txt").accelerations) == 19
