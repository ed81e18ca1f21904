import json
import subprocess
import sys

import pandas as pd
import pytest

import obspy_gnss as og


def test_a_noise_level_alone(cli):
    result = cli("capability", "--noise-mm", 2, "--model", "japan", "--distance-km", 100, "--magnitude", 6)
    assert (result.status, result.err) == (0, "")
    assert result.out.splitlines()[3].split()[2:] == [
        "2.00",
        f"{og.minimum_magnitude(100, 'japan'):.2f}",
        "-",
        "0.00",
    ]
    assert "not recorded" in result.out


def test_json_has_null_for_what_is_not_recorded(cli):
    (row,) = json.loads(cli("capability", "--noise-mm", 5, "--vertical", "--json").out)
    assert row["min_mw_10km"] == pytest.approx(og.minimum_magnitude(10, noise_m=0.005, direction="vertical"))
    assert (row["min_period_100km_s"], row["rate_100km_hz"]) == (None, 0)


def test_solution_files_give_a_table_csv_and_plot(cli, tmp_path):
    simulation = og.simulate(["FAIR", "WHIT"], white_m=0.003)
    simulation.write(tmp_path / "solutions")
    outputs = ["--csv", tmp_path / "table.csv", "--plot", tmp_path / "plot.png", "--trials", 1]
    result = cli("capability", tmp_path / "solutions", "--end", simulation.origin.time, *outputs)
    assert result.status == 0
    assert "shaking" not in result.err
    table = pd.read_csv(tmp_path / "table.csv", index_col="station")
    assert list(table.index) == ["FAIR", "WHIT", "network mean"]
    assert table["noise_m"].tolist() == pytest.approx([0.003] * 3, rel=0.2)
    assert (tmp_path / "plot.png").read_bytes().startswith(b"\x89PNG")
    assert "Warning: The noise window seems to hold shaking" in cli("capability", tmp_path / "solutions").err


def test_a_short_record_says_what_is_needed(cli, tmp_path):
    og.simulate(["FAIR"], duration=120).write(tmp_path)
    result = cli("capability", tmp_path)
    assert result.status == 1
    assert "needs 200 s" in result.err
    assert cli("capability", tmp_path, "--window", 100).status == 0


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([], "--noise-mm 2"),
        (["files", "--noise-mm", 2], "either"),
        (["--noise-mm", 0], "--noise-mm must be positive"),
        (["--noise-mm", 2, "--model", "mars"], "switzerland, japan"),
        (["--noise-mm", 2, "--model", "absent.toml"], "absent.toml"),
    ],
)
def test_bad_input(cli, arguments, message):
    result = cli("capability", *arguments)
    assert result.status == 1
    assert message in result.err


def test_ridgecrest(cli, data):
    folder = data / "eq-ridgecrest2019"
    result = cli(
        "capability",
        folder / "disp.mseed",
        "--stations",
        folder / "stations.csv",
        "--end",
        "2019-07-06T03:19:53",
    )
    assert result.status == 0
    assert "P595" in result.out
    assert "dead channel. Affected: CDMT" in result.err


def test_a_pipe_that_closes_early_costs_no_file(tmp_path):
    command = [sys.executable, "-u", "-m", "obspy_gnss", "capability", "--noise-mm", "2", "--csv", "t.csv"]
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE) as process:
        process.stdout.close()
    assert "min_mw_10km" in (tmp_path / "t.csv").read_text(encoding="utf-8")
