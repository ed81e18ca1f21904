import numpy as np
import pytest
from obspy import Stream

import obspy_gnss as og
from obspy_gnss.filters.reference_motion import reference_motion
from tests.filters.synthetic import START, WHITE, assert_clean, earthquake, trace, without

pytestmark = pytest.mark.filterwarnings("error")
TIMES, ARRIVAL, OFFSET = np.arange(1200.0), 600, (0.05, -0.03, 0.01)
BASE = {component: earthquake(TIMES, ARRIVAL, size) for component, size in zip("ENZ", OFFSET, strict=True)}


def network(count=6):
    """Stations relative to a base that shakes after they have come to rest, and their true motion."""
    random, st, truth = np.random.default_rng(0), Stream(), {}
    for number in range(count):
        for component in "ENZ":
            motion = earthquake(TIMES, 300 + 5 * number, 0.3 - 0.04 * number)
            values = motion - BASE[component] + random.normal(0, WHITE, len(TIMES))
            st += trace(values, station=f"S{number}", channel=f"LY{component}")
            truth[st[-1].id] = motion
    return st, truth


@pytest.mark.parametrize("method", ["mean", "median"])
@pytest.mark.parametrize("arrival", [ARRIVAL, START + ARRIVAL, str(START + ARRIVAL)])
def test_the_true_motion_and_its_offsets_come_back(arrival, method):
    st, truth = network()
    before = st.copy()
    assert st.remove_reference_motion(arrival, OFFSET, method=method) is st
    for result, raw in zip(st, before, strict=True):
        assert_clean(result.data, truth[result.id])
        assert np.array_equal(result.data[:ARRIVAL], raw.data[:ARRIVAL])
    assert "arrival='2021-07-29T06:10:00.000000Z'::offset=(0.05, -0.03, 0.01)" in st[0].stats.processing[0]


def test_without_the_offset_positions_are_relative_to_the_base_at_rest():
    st, _ = network()
    for result, raw in zip(st.copy().remove_reference_motion(ARRIVAL), st, strict=True):
        assert result.data[-200:].mean() == pytest.approx(raw.data[-200:].mean(), abs=0.001)
        assert result.data[ARRIVAL:].std() < 1.4 * WHITE


def test_gaps_a_station_that_stops_and_the_bases_own_zeros():
    st, truth = network()
    st = without(st[0], (610, 700)) + without(st[3], (640, 1200)) + st[1:3] + st[4:]
    st += trace(np.zeros(len(TIMES)), station="BASE")
    truth[st[-1].id] = BASE["E"]
    with pytest.warns(og.GNSSWarning, match="left out of the stack. Affected: .S1..LYE"):
        st.remove_reference_motion(ARRIVAL, OFFSET)
    for result in st.merge():
        values = np.ma.filled(result.data, np.nan)
        assert_clean(values, truth[result.id][: len(values)])


def test_the_profile_is_the_bases_motion():
    st, _ = network()
    motion = reference_motion(st, ARRIVAL, OFFSET, settled=(START + 1000, START + 1200))
    assert st == network()[0]
    for component, truth in BASE.items():
        assert_clean(motion.select(component=component)[0].data, truth)


@pytest.mark.parametrize(
    ("count", "keywords", "message"),
    [
        (3, {"arrival": START - 1}, "outside the record"),
        (3, {"arrival": 5000}, "outside the record"),
        (3, {"arrival": "soon"}, "not a time"),
        (3, {"offset": (1, 2)}, "three numbers"),
        (3, {"offset": (1, 2, np.nan)}, "three numbers"),
        (3, {"settled": (START, START + 100)}, "after the arrival"),
        (1, {}, "Give three or more"),
        (0, {}, "no displacement"),
    ],
)
def test_bad_input_changes_nothing(count, keywords, message):
    st, _ = network(count)
    with pytest.raises(og.GNSSError, match=message):
        st.remove_reference_motion(**{"arrival": ARRIVAL} | keywords)
    assert st == network(count)[0]


def test_two_stations_draw_a_warning():
    with pytest.warns(og.GNSSWarning, match="only two stations"):
        network(2)[0].remove_reference_motion(ARRIVAL)


def test_an_offset_in_millimetres_is_warned_of():
    with pytest.warns(og.GNSSWarning, match="in metres"):
        network()[0].remove_reference_motion(ARRIVAL, (50, -30, 10))
