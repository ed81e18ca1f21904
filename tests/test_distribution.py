"""The built wheel holds every file that the package needs."""

import subprocess
import sys
import zipfile
from pathlib import Path

PROJECT = Path(__file__).parents[1]


def test_the_wheel_is_whole(tmp_path):
    command = [sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", tmp_path, PROJECT]
    subprocess.run(command, check=True, capture_output=True)
    [wheel] = tmp_path.glob("*.whl")
    with zipfile.ZipFile(wheel) as archive:
        packed = {name for name in archive.namelist() if ".dist-info/" not in name}
    sources = (path for path in (PROJECT / "obspy_gnss").rglob("*") if "__pycache__" not in path.parts)
    assert packed == {path.relative_to(PROJECT).as_posix() for path in sources if path.is_file()}
    assert {"obspy_gnss/py.typed", "obspy_gnss/__init__.pyi", "obspy_gnss/simulation/denali.csv"} <= packed
