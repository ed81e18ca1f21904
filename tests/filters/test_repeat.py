import gzip
import io

import numpy as np
import pytest

import obspy_gnss as og

pytestmark = pytest.mark.filterwarnings("error")


def record(version, satellite, period):
    """A simulated orbit that takes ``period`` seconds for two revolutions."""
    delta_n = -4.5e-9
    root_axis = (3.986005e14 / (4 * np.pi / period - delta_n) ** 2) ** (1 / 6)
    rows = [[-1e-4] * 3, [1, -2, delta_n, -3], [-4, 0.01, -5, root_axis], *[[-1] * 4] * 5]
    lines = ["".join(f"{value:19.12E}" for value in row) for row in rows]
    if version == 2:
        return f"{int(satellite[1:]):2} 10  7  1  0  0  0.0" + "\n   ".join(lines).replace("E", "D") + "\n"
    heading = f"> EPH {satellite} LNAV\n" if version == 4 else ""
    return f"{heading}{satellite} 2022 06 08 10 00 00" + "\n    ".join(lines) + "\n"


def navigation(version, periods, kind="N: GNSS NAV DATA"):
    header = f"{version:9.2f}{'':11}{kind:40}RINEX VERSION / TYPE\n{'':60}END OF HEADER\n"
    return header + "".join(record(version, satellite, period) for satellite, period in periods)


# One satellite is minutes off and has most of the records.
GPS = [("G01", 86150), ("G02", 86152), ("G03", 86155), ("G14", 86157), *[("G32", 86400)] * 9]


@pytest.mark.parametrize("version", [2, 3, 4])
@pytest.mark.parametrize("pack", [bytes, gzip.compress, lambda text: text.replace(b"\n", b"\r\n")])
def test_the_median_over_gps_satellites(tmp_path, version, pack):
    others = [] if version == 2 else [(f"{system}0{n}", 86000) for system in "EJC" for n in range(1, 9)]
    (path := tmp_path / "nav").write_bytes(pack(navigation(version, GPS + others).encode()))
    assert og.repeat_period(path) == pytest.approx(86155, abs=0.001)


def test_damage_is_passed_over():
    text = navigation(3, [*GPS, ("G20", 50000)]) + record(3, "G21", 86154)[:150]
    with pytest.warns(og.GNSSWarning, match="passed over"):
        assert og.repeat_period(io.StringIO(text)) == pytest.approx(86155, abs=0.001)
    with pytest.warns(og.GNSSWarning, match="fewer than 4 satellites"):
        og.repeat_period(io.StringIO(navigation(3, GPS[:2])))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (navigation(3, [("E01", 101000)]), "holds no GPS orbits"),
        (navigation(2, GPS, "GLONASS NAV DATA"), "GLONASS NAV DATA.*holds no GPS orbits"),
        (navigation(3, [], "OBSERVATION DATA"), "OBSERVATION DATA"),
        (navigation(5, GPS), "RINEX 5"),
        ("1 2 3\n", "not RINEX"),
        ("", "not RINEX"),
    ],
)
def test_other_files_are_refused_by_name(tmp_path, text, message):
    (path := tmp_path / "wrong.rnx").write_text(text)
    with pytest.raises(og.GNSSError, match=f"wrong.rnx.*{message}"):
        og.repeat_period(path)
