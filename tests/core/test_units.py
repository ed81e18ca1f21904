"""Counts, metres, velocity and sign, after whatever ObsPy users do to a Stream first."""

import numpy as np
import obspy
import pytest
from obspy import Stream, Trace

import obspy_gnss as og
from tests.archive.builders import T0, read_back, stream

pytestmark = pytest.mark.filterwarnings("error::obspy_gnss.GNSSWarning")


def step(gain=None):
    """0.3 m on every component, in metres or in counts."""
    st = stream()
    for trace in st:
        trace.data[100:] += 0.3
        if gain:
            trace.data = np.rint(trace.data * gain).astype(np.int32)
    return st


def offsets(st):
    return [np.ma.median(trace.data[-50:]) - np.ma.median(trace.data[:90]) for trace in st]


def table(folder, gain):
    path = folder / "stations.csv"
    path.write_text(f"station,latitude,longitude,counts_per_m\nAB01,55,-160,{gain}\n")
    return path


@pytest.mark.parametrize("gain", [1e3, 1e4, 1e6])
def test_counts_that_a_filter_made_floats_are_not_archived_as_metres(tmp_path, gain):
    st = step(gain).filter("lowpass", freq=0.2)
    with pytest.warns(og.GNSSWarning, match="was divided"):
        st.write_archive(tmp_path / "out", "ZZ", table(tmp_path, gain), report=False)
    np.testing.assert_allclose(offsets(read_back(tmp_path / "out")), 0.3, atol=0.005)
    for measure in (
        og.peak_motion,
        lambda st: og.noise_table(st, duration=200),
        lambda st: og.response_spectrum(st[0], [10]),
    ):
        with pytest.warns(og.GNSSWarning, match="If it is in counts"):
            measure(st)


@pytest.mark.parametrize("gain", [1e3, 1e4, 1e6])
def test_metres_are_not_divided_again(tmp_path, gain):
    step().write(str(tmp_path / "metres.mseed"), "MSEED")
    stations = table(tmp_path, gain)
    for convert in (
        lambda: og.read(tmp_path / "metres.mseed", stations=stations),
        lambda: step().to_displacement(stations),
    ):
        with pytest.warns(og.GNSSWarning, match="taken as metres"):
            np.testing.assert_allclose(offsets(convert()), 0.3, atol=0.005)
    step().filter("lowpass", freq=0.2).write_archive(tmp_path / "out", "ZZ", stations, report=False)
    np.testing.assert_allclose(offsets(read_back(tmp_path / "out")), 0.3, atol=0.005)


def test_a_few_millimetres_in_float_counts_are_still_divided(tmp_path):
    st = Stream([Trace(1000 * trace.data, trace.stats) for trace in stream()])
    assert st.to_displacement(table(tmp_path, 1e3))[0].data.std() == pytest.approx(0.005, rel=0.2)


@pytest.mark.parametrize("output", ["VEL", "ACC"])
def test_a_response_spectrum_knows_what_obspy_made_of_a_record(output):
    trace = obspy.read()[0].remove_response(obspy.read_inventory(), output=output)
    held = {"VEL": "velocity", "ACC": "acceleration"}[output]
    for wrong in {"displacement", "velocity", "acceleration"} - {held}:
        with pytest.raises(og.GNSSError, match=f"holds {held}.*quantity="):
            og.response_spectrum(trace, [1], quantity=wrong)
    assert og.response_spectrum(trace, [1], quantity=held)["sd_m"].iloc[0] > 0


def test_a_seismometer_is_not_taken_for_displacement(tmp_path):
    inventory = obspy.read_inventory()
    velocity = obspy.read().remove_sensitivity(inventory)
    with pytest.raises(og.GNSSError, match="holds velocity"):
        og.peak_motion(velocity)
    assert og.peak_motion(velocity.copy().integrate())["pgd_m"].iloc[0] > 0
    for trace in velocity:
        trace.stats.processing = []
    with pytest.raises(og.GNSSError, match="seismometer's record"):
        velocity.write_archive(tmp_path, "ZZ", inventory, report=False)
    unmarked = step()
    for trace in unmarked:
        trace.stats.channel = "LN" + trace.stats.channel[-1]
    with pytest.warns(og.GNSSWarning, match="Accelerometer channels"):
        og.peak_motion(unmarked)


@pytest.fixture
def counts_and_inventory():
    st = step(1e6)
    for trace in st:
        trace.stats.network = "ZZ"
    return st, og.build_inventory(step(), "ZZ")


def test_obspys_default_velocity_is_not_returned_as_displacement(counts_and_inventory):
    st, inventory = counts_and_inventory
    with pytest.raises(og.GNSSError, match="holds velocity"):
        st.remove_response(inventory).to_displacement(inventory)


def test_a_channel_that_points_down_is_turned_up(tmp_path, counts_and_inventory):
    st, inventory = counts_and_inventory
    inventory[0][0][2].dip = 90
    st.write(str(tmp_path / "counts.mseed"), "MSEED")

    def archived():
        st.write_archive(tmp_path / "out", "ZZ", inventory, report=False)
        return read_back(tmp_path / "out")

    for convert in (
        lambda: og.read(tmp_path / "counts.mseed", stations=inventory),
        lambda: st.copy().to_displacement(inventory),
        archived,
    ):
        with pytest.warns(og.GNSSWarning, match="sign changed.*LYZ"):
            metres = convert()
        np.testing.assert_allclose(offsets(metres), [0.3, 0.3, -0.3], atol=0.005)


def test_padding_before_the_epoch_does_not_hide_the_response(counts_and_inventory):
    st, inventory = counts_and_inventory
    st.trim(T0 - 10, pad=True).to_displacement(inventory)
    np.testing.assert_allclose(offsets(st), 0.3, atol=0.005)
    assert st[0].data.mask.sum() == 10


def test_merged_velocity_is_displacement_again_once_integrated():
    simulation = og.simulate(["FAIR"], duration=300, starttime=og.denali_origin().time - 50)
    seismic = simulation.accelerometer("FAIR", 20.0)
    merged = simulation.observed.merge_seismic(seismic, quantity="acceleration", output="velocity")
    with pytest.raises(og.GNSSError, match="holds velocity"):
        og.peak_motion(merged)
    found, true = (og.peak_motion(st)["pgd_m"].iloc[0] for st in (merged.integrate(), simulation.truth))
    assert found == pytest.approx(true, abs=0.06)


def test_peaks_are_the_same_after_rotating_to_radial_and_transverse():
    np.testing.assert_allclose(og.peak_motion(step().rotate("NE->RT", 40)), og.peak_motion(step()))


def test_an_x_channel_of_unknown_making_is_not_said_to_be_merged():
    st = stream(rate=20)
    for trace in st:
        trace.stats.channel = "BX" + trace.stats.channel[-1]
    [comment] = og.build_inventory(st, "ZZ")[0][0][0].comments
    assert "its source does not say" in comment.value


def test_one_trace_will_do_for_a_stream(tmp_path):
    og.write_archive(step()[0], tmp_path, "ZZ", report=False)
    np.testing.assert_allclose(offsets(read_back(tmp_path)), 0.3, atol=0.005)


def test_a_short_piece_of_metres_is_not_divided(tmp_path, counts_and_inventory):
    st = step().slice(None, T0 + 150) + step().slice(T0 + 195)
    st.write_archive(tmp_path, "ZZ", counts_and_inventory[1], report=False)
    np.testing.assert_allclose([trace.data[-1] for trace in read_back(tmp_path)], 0.3, atol=0.03)


def test_floats_that_may_be_millimetres_are_not_archived_in_silence(tmp_path):
    st = Stream([Trace(1000 * trace.data, trace.stats) for trace in stream()])
    with pytest.warns(og.GNSSWarning, match="the metadata has a gain"):
        st.write_archive(tmp_path / "out", "ZZ", table(tmp_path, 1e3), report=False)


def test_a_steady_formal_error_in_millimetres_is_divided(tmp_path):
    sigma = Stream([Trace(np.full(50, 5.1), {"station": "AB01", "channel": "LY1"})])
    np.testing.assert_allclose(sigma.to_displacement(table(tmp_path, 1e3))[0].data, 0.0051)


def test_differentiated_counts_do_not_become_displacement(counts_and_inventory):
    st, inventory = counts_and_inventory
    with pytest.raises(og.GNSSError, match="holds velocity"):
        st.differentiate().to_displacement(inventory)
    with pytest.raises(og.GNSSError, match="holds velocity"):
        og.peak_motion(st.remove_response(inventory, output="DISP"))


def test_a_channel_that_points_down_is_turned_once_after_obspy_removed_its_gain(
    tmp_path, counts_and_inventory
):
    st, inventory = counts_and_inventory
    inventory[0][0][2].dip = 90
    with pytest.warns(og.GNSSWarning, match="sign changed"):
        st.remove_sensitivity(inventory).write_archive(tmp_path, "ZZ", inventory, report=False)
        st.to_displacement(inventory).to_displacement(inventory)
    for metres in (st, read_back(tmp_path)):
        np.testing.assert_allclose(offsets(metres), [0.3, 0.3, -0.3], atol=0.005)


def test_a_gain_that_changes_within_a_file_is_followed(tmp_path, counts_and_inventory):
    st, inventory = counts_and_inventory
    station = inventory[0][0]
    for channel, trace in zip(list(station), st, strict=True):
        later = channel.copy()
        channel.end_date = later.start_date = T0 + 120
        later.response = og.geodetic_response(1, 1e7)
        station.channels.append(later)
        trace.data[120:] *= 10
    st.write(str(tmp_path / "counts.mseed"), "MSEED")
    np.testing.assert_allclose(
        offsets(og.read(tmp_path / "counts.mseed", stations=inventory)), 0.3, atol=0.005
    )
