"""Recipes: what they may say, and that day-by-day processing equals processing in memory."""

import json
import shutil

import obspy
import pytest

import obspy_gnss as og
from obspy_gnss.archive.recipe import load_recipe
from tests.archive.builders import assert_same_samples, contents, daily_solutions, data_files, read_back

pytestmark = pytest.mark.filterwarnings("ignore::obspy_gnss.GNSSWarning")

PLAIN = 'inputs = ["in/*.pos"]\nout = "package"\n[network]\ncode = "XX"\ndescription = "Tromsø"\n'
STEPS = [
    {"type": "sidereal", "method": "wiener"},
    {"type": "spatial", "stations": ["north"], "reference": ["ALBH"]},
    {"type": "spatial", "stations": ["ALBH"], "reference": ["south"], "method": "median"},
]


@pytest.fixture(scope="module")
def days(tmp_path_factory):
    files = daily_solutions(tmp_path_factory.mktemp("days"), ["FAIR", "ALBH", "FVPK", "OEOC"], 8, rate=1 / 30)
    files[2].pop(0).unlink()  # ALBH, a reference of one step and filtered by the next
    files[4].pop(2).unlink()  # FVPK
    return files


def run(inputs, out, steps=STEPS, replace=False, **recipe):
    recipe = {
        "locations": {"raw": "00", "filtered": "01"},
        "groups": {"north": ["FAIR"], "south": ["FVPK", "OEOC"]},
    } | recipe
    return og.run_recipe(
        {"inputs": inputs, "network": "XX", "steps": steps, **recipe}, out, replace=replace, report=False
    )


def flat(days):
    return [path for day in days for path in day]


def test_streaming_gives_the_samples_of_filtering_in_memory(days, tmp_path):
    run(flat(days), tmp_path)
    raw = og.read(flat(days))
    st = raw.copy().sidereal_filter(raw, method="wiener", days=(-1, 1))
    st.spatial_filter(["ALBH"], stations=["FAIR"]).spatial_filter(
        ["FVPK", "OEOC"], method="median", stations=["ALBH"]
    )
    stored = read_back(tmp_path)
    assert_same_samples(stored.select(location="00"), raw)
    assert_same_samples(stored.select(location="01"), st)
    history = st.select(station="FAIR")[0].stats.processing
    manifest = json.loads((tmp_path / "manifest.json").read_text())
    assert manifest["channels"]["XX.FAIR.01.UYE"]["processing"] == history
    assert manifest["processing"]["steps"][2]["reference"] == ["FVPK", "OEOC"]
    inventory = obspy.read_inventory(str(tmp_path / "stationxml/XX.xml")).select(
        station="FAIR", channel="UYE"
    )
    steps = [
        [c.value for c in channel.comments if c.value.startswith("Processing")] for channel in inventory[0][0]
    ]
    assert steps == [[], [f"Processing: {step}" for step in history]]


@pytest.mark.parametrize("locations", [{"raw": "00", "filtered": "01"}, {}], ids=["both", "filtered only"])
def test_night_by_night_equals_all_at_once(days, tmp_path, locations):
    run(flat(days), tmp_path / "once", locations=locations)
    for batch in (flat(days[:5]), days[5], days[6][:2], days[6][2:], days[7]):
        assert run(batch, tmp_path / "nightly", locations=locations).ok
    assert data_files(tmp_path / "nightly") == data_files(tmp_path / "once")
    assert og.validate_archive(tmp_path / "nightly").ok


def test_stored_days_are_not_refiltered_without_their_inputs(days, tmp_path):
    copies = [shutil.copy(path, tmp_path) for path in flat(days[:2])]
    run(copies, tmp_path / "out")
    before = read_back(tmp_path / "out").select(location="01")
    for path in tmp_path.glob("*.pos"):
        path.unlink()
    with pytest.warns(og.GNSSWarning, match="Earlier inputs are gone"):
        run(days[2], tmp_path / "out")
    after = read_back(tmp_path / "out").select(location="01")
    assert_same_samples(after.slice(None, before[0].stats.endtime), before, 0)
    assert after.select(station="FAIR")[0].stats.npts == 3 * 2880


def test_a_rewritten_input_needs_replace_where_no_raw_series_is_stored(days, tmp_path):
    copies = [tmp_path / shutil.copy(path, tmp_path) for path in flat(days[:2])]
    run(copies, tmp_path / "out", locations={})
    before = data_files(tmp_path / "out")
    copies[0].write_text(copies[0].read_text().replace("1   6", "9   6"))
    assert "has changed since" in run(copies, tmp_path / "out", locations={}).failures[0]
    assert data_files(tmp_path / "out") == before
    assert run(copies, tmp_path / "out", locations={}, replace=True).files_changed


def test_a_window_is_filtered_with_the_days_outside_it(days, tmp_path):
    start, end = "2021-07-28T22:00:00", "2021-07-29T02:00:00"
    run(flat(days), tmp_path, [{"type": "sidereal", "days": [-1, 2]}], window={"start": start, "end": end})
    expected = og.read(flat(days), starttime=start, endtime=end).sidereal_filter(
        og.read(flat(days)), days=(-1, 2)
    )
    assert_same_samples(read_back(tmp_path).select(location="01"), expected)


def test_the_reference_motion_step(tmp_path):
    files = og.simulate(["FAIR", "WHIT", "ALBH"], starttime="2002-11-03T23:45:00", duration=1800).write(
        tmp_path / "in"
    )
    step = {"type": "reference_motion", "arrival": "2002-11-03T23:58:00", "offset": [0.01, 0, 0]}
    run(
        files, tmp_path / "out", [step], window={"start": "2002-11-03T23:45:00", "end": "2002-11-04T01:00:00"}
    )
    expected = og.read(files).remove_reference_motion(step["arrival"], step["offset"])
    assert_same_samples(read_back(tmp_path / "out").select(location="01"), expected)


def test_other_processing_is_refused_or_makes_the_package_anew(days, tmp_path):
    inputs, out = flat(days[:3]), tmp_path / "out"
    run(inputs, out)
    before = contents(out)
    other = {
        "steps": [{"type": "sidereal"}],
        "window": {"start": "2021-07-29T00:00:00", "end": "2021-07-29T12:00:00"},
    }
    with pytest.raises(og.GNSSError, match="other processing.*--replace"):
        run(inputs, out, **other)
    with pytest.raises(og.GNSSError, match="would lose the data of"):
        run(inputs[1:], out, replace=True, **other)
    assert contents(out) == before
    assert run(inputs, out, replace=True, **other).files_removed
    run(inputs, tmp_path / "fresh", **other)
    assert data_files(out) == data_files(tmp_path / "fresh")
    assert og.validate_archive(out).ok


@pytest.mark.parametrize(
    ("step", "message"),
    [
        ({"type": "spatial", "reference": ["NOPE"]}, "NOPE, which is neither a station nor a group"),
        ({"type": "sidereal", "days": [20]}, "nothing to work with"),
    ],
)
def test_steps_that_cannot_work_write_nothing(days, tmp_path, step, message):
    with pytest.raises(og.GNSSError, match=message):
        run(days[0], tmp_path / "out", [step], window={"start": "2021-07-28", "end": "2021-07-29"})
    assert not (tmp_path / "out").exists()


def test_paths_are_relative_to_the_recipe_and_flags_override_it(days, tmp_path, cli):
    folder = tmp_path / "my [data]"
    (folder / "in").mkdir(parents=True)
    shutil.copy(days[0][0], folder / "in")
    (folder / "recipe.toml").write_text(PLAIN + '[[steps]]\ntype = "sidereal"\n', encoding="utf-8")
    assert cli("archive", "--recipe", folder / "recipe.toml", "--network", "ZZ", "--no-report").status == 0
    assert obspy.read_inventory(str(shutil.copy(folder / "package/stationxml/ZZ.xml", tmp_path)))[
        0
    ].description.startswith("Tromsø")


@pytest.mark.parametrize(
    "saved",
    [
        PLAIN.encode("utf-8-sig"),
        PLAIN.encode("utf-16"),
        PLAIN.encode("cp1252"),
        PLAIN.replace("\n", "\r\n").encode(),
        PLAIN.replace("\n", "\r").encode(),
        PLAIN.replace("inputs", "Inputs").replace("[network]", "\n\n[ NETWORK ]  ").encode(),
        PLAIN.replace('["in/*.pos"]', "'in\\*.pos'").replace("XX", "xx").encode(),
    ],
)
def test_a_recipe_as_people_save_it(tmp_path, saved):
    (tmp_path / "clean.toml").write_bytes(PLAIN.encode())
    (tmp_path / "saved.toml").write_bytes(saved)
    assert load_recipe(tmp_path / "saved.toml") == load_recipe(tmp_path / "clean.toml")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (PLAIN.replace("inputs", "imputs"), "'imputs'; the nearest valid one is 'inputs'"),
        (PLAIN + "operater = 'x'", "'network.operater'; the nearest valid one is 'operator'"),
        (PLAIN + "stations = 'x'", "stand above the first"),
        (
            PLAIN + "[[steps]]\ntype = 'sidereal'\nsmoth = 3",
            r"'steps\[1\].smoth'; the nearest valid one is 'smooth'",
        ),
        (PLAIN + "[[steps]]\ntpye = 'sidereal'", "'steps.1..tpye'; the nearest valid one is 'type'"),
        (PLAIN + "[[steps]]\ntype = 'siderial'", "'siderial'. Choose from: sidereal"),
        (PLAIN + "[[steps]]\ntype = 'spatial'", r"'steps\[1\].reference' is missing"),
        (PLAIN + "[[steps]]\ntype = 'spatial'\nreference = [175]", "must be in quotes"),
        (PLAIN + "[[steps]]\ntype = 'sidereal'\nsmooth = 7,5", "decimals with a point"),
        (PLAIN + "[[steps]]\ntype = 'merge'\nseismic = 'a'", r"give \[window\] a start"),
        (PLAIN + "[window]\nstart = '03/04/2020'", "year first"),
        (
            PLAIN + "[origin]\ntime = 2020-01-01\nlatitude = 1\nlongitude = 2\ndepth_km = 5000",
            "depth_km = 5000",
        ),
        (PLAIN + "[locations]\nfiltered = '01'", "no step filters"),
        (PLAIN.replace('"XX"', "“XX”"), "line 4.*straight quotes"),
        (PLAIN.replace("in/", "C:\\data\\"), "single quotes"),
    ],
)
def test_mistakes_are_named(tmp_path, text, message):
    (tmp_path / "recipe.toml").write_text(text, encoding="utf-8")
    with pytest.raises(og.GNSSError, match=f"recipe.toml.*{message}"):
        load_recipe(tmp_path / "recipe.toml")
